import { Cells, Role } from "../../assembly/layout";
import { loadKernel } from "../../src/model/kernel";
import { time } from "../measure";
import { cost, type Section } from "../section";

const ROWS = 10_000;
const SOLVES = 200; // between two turns of the event loop

export const tridiagonal: Section = {
  name: "tridiagonal",
  title: "the solve alone, cost a row",
  async run({ unit }) {
    const kernel = await loadKernel();
    kernel.arrayTable.fill(Role.temporary);
    kernel.allocate(ROWS);
    // Any arrays will do. The system of lapack.c: 2.01 on the diagonal and −1 beside it. The solve leaves its input as it is.
    kernel.cells(Cells.capacity).fill(0.01);
    kernel.cells(Cells.width).fill(1);
    kernel.cells(Cells.centre).fill(1);
    kernel.cells(Cells.enthalpy).set(Array.from({ length: ROWS }, (_, row) => 1 + (row % 7)));
    const { cells, solveRows } = kernel.exports;
    const names = [Cells.capacity, Cells.width, Cells.centre, Cells.enthalpy, Cells.potential];
    const [retention, downward, upward, source, solution] = names.map((name) => cells(name));
    const solveMany = () => {
      for (let solve = 0; solve < SOLVES; solve++) {
        solveRows(ROWS, retention, downward, upward, 1, 1, source, solution);
      }
    };
    solveMany();
    const { seconds, margin } = await time(solveMany);
    return [{ Rows: ROWS, "± %": margin.toFixed(0), ...cost(seconds / (SOLVES * ROWS), unit, 0.3) }];
  },
};

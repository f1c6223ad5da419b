// A fault of a file that one key would mend. `weather` tries the guess and reads on, so that it can ask everything at once.

import { InputError } from "../errors";

export interface Answer {
  /** A key that goes beside `file`, such as "dateOrder" or "units.windSpeed". */
  key: string;
  /** The likeliest value, if anything points to one. */
  guess?: unknown;
}

export class Question extends InputError {
  constructor(
    /** Without the file's name. */
    readonly text: string,
    place: { file?: string; line?: number },
    readonly answer: Answer,
  ) {
    super(text, place);
  }
}

export interface OpenPoint extends Answer {
  text: string;
}

/** All that a weather file leaves open. The keys are those of the config. */
export class OpenPoints extends InputError {
  constructor(
    message: string,
    place: { file?: string; line?: number },
    readonly points: OpenPoint[],
  ) {
    super(message, place);
  }
}

/** A question about reading a file, with its key as `weather` has it. Anything else is left as it is. */
export function underWeather(error: unknown): unknown {
  if (!(error instanceof Question) || error.answer.key.includes(".")) return error;
  const { text, answer } = error;
  const named = text.replace(
    /\b(timeZone|timeUnits|timeColumn|dateOrder|where(?=:)|start(?= and step))\b/g,
    "weather.$1",
  );
  return new Question(named, error, { ...answer, key: `weather.${answer.key}` });
}

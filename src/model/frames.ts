// The frames of one field. The first write to fresh memory is most of a frame's cost, and deep water seldom changes.
// So a frame is written only down to its last change, and the rest is copied in when the field is read.

/** Shorter frames than a page of memory are written whole. */
const PAGE_OF_VALUES = 512;

/** The index from which both arrays hold the same values, down to the sign of a zero. */
function endOfChanges(values: Float64Array, earlier: Float64Array): number {
  let end = values.length;
  while (end > 0 && Object.is(values[end - 1], earlier[end - 1])) end--;
  return end;
}

export class FieldFrames {
  /** Made once a frame has changed in much of its depth, or the field is read. */
  #values?: Float64Array;
  /** The newest frame, whole. */
  readonly #latest: Float64Array;
  /** The changed tops of the frames that are not yet complete: views of `#values`, or copies from before it was made. */
  #tops: Float64Array[] = [];
  #saved = 0;
  /** Below this layer all frames so far are zero, as fresh memory is. */
  #reach = 0;

  constructor(
    readonly frames: number,
    readonly layers: number,
  ) {
    this.#latest = new Float64Array(layers);
  }

  save(frame: number, values: Float64Array): void {
    const { layers } = this;
    if (layers < PAGE_OF_VALUES) {
      this.#whole().set(values, frame * layers);
      return;
    }
    // After a checkpoint `#latest` is not the frame before.
    const end = frame === this.#saved ? endOfChanges(values, this.#latest) : layers;
    const isSmall = !this.#values && (frame === 0 || end < layers / 4);
    const top = isSmall ? new Float64Array(end) : this.#whole().subarray(frame * layers, frame * layers + end);
    top.set(values.subarray(0, end));
    this.#latest.set(top);
    this.#tops.push(top);
    this.#reach = Math.max(this.#reach, end);
    this.#saved = frame + 1;
  }

  /** How many values of the saved frames `complete` has yet to provide. */
  get missing(): number {
    return this.#tops.reduce((sum, top) => sum + this.layers - top.length, 0);
  }

  complete(): Float64Array {
    const [values, layers] = [this.#whole(), this.layers];
    for (const [index, top] of this.#tops.entries()) {
      const start = (this.#saved - this.#tops.length + index) * layers;
      if (top.buffer !== values.buffer) values.set(top, start);
      if (start > 0) values.copyWithin(start + top.length, start - layers + top.length, start - layers + this.#reach);
    }
    this.#tops = [];
    return values;
  }

  #whole(): Float64Array {
    this.#values ??= new Float64Array(this.frames * this.layers);
    return this.#values;
  }
}

/** Fewer missing values than this are not worth a getter. */
const WORTH_DEFERRING = 100_000;

/** An object of whole arrays. One that has much left to copy is a getter until it is first read or replaced. */
export function completeOnRead<Name extends string>(fields: Map<Name, FieldFrames>): Record<Name, Float64Array> {
  const record = {} as Record<Name, Float64Array>;
  for (const [name, frames] of fields) {
    const property = { enumerable: true, configurable: true };
    // Reflect does not throw if the user has frozen the object.
    const settle = (value: Float64Array): Float64Array => {
      Reflect.defineProperty(record, name, { ...property, writable: true, value });
      return value;
    };
    if (frames.missing < WORTH_DEFERRING) settle(frames.complete());
    else Object.defineProperty(record, name, { ...property, get: () => settle(frames.complete()), set: settle });
  }
  return record;
}

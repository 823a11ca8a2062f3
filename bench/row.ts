/** One comparison of a benchmark: our figure beside a reference taken in the same run. */
export type Row = {
  what: string;
  ours: number;
  reference: number;
  /** Of both figures. */
  unit: string;
  /** Ours divided by the reference. */
  ratio: number;
  /** What the ratio should be, in words. */
  target: string;
  met: boolean;
};

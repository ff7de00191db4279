// The one browser test of ./run test quick.

import assert from "node:assert/strict";
import { END, call, figure, pageTest, type } from "./harness.js";

pageTest("the page draws, follows a control, and agrees with its workers", async (open) => {
  const page = await open(END);
  await type(page, ".shared-step .typed", "0.02");
  const { series } = await figure(page, "gap");
  assert.deepEqual(series["prox-linear"].y, (await call(page, "run", { stepSize: 0.02 })).gaps);
  await call(page, "open", "view=study&rounds=2&stepCount=4");
  assert.ok((await figure(page, "share")).series["prox-linear"].y.every(Number.isFinite));
});

// Makes reports with the program under test, and opens them in a browser.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @import { Page } from "playwright-core" */

const { RELROUTE, CHROMIUM } = process.env;
if (!RELROUTE) throw new Error("set RELROUTE to the program to test, or run .ci/report");
const program = RELROUTE;
const folder = mkdtempSync(join(tmpdir(), "relroute-report-"));
const browser = await chromium.launch({ executablePath: CHROMIUM || undefined });
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/**
 * Opens a report for `use`, and fails if the page logs an error, opens a dialog or asks for
 * anything but itself.
 * @param {object} network A native file, less its version.
 * @param {string[]} command Such as `["plan", "--summary"]`.
 * @param {(page: Page, bytes: number) => Promise<void>} use
 */
export async function withReport(network, [command, ...options], use) {
  const [input, output] = [join(folder, "network.json"), join(folder, "report.html")];
  writeFileSync(input, JSON.stringify({ relroute: 1, ...network }));
  rmSync(output, { force: true });
  const run = spawnSync(program, [command, input, ...options, "--report", output]);
  assert.ok(existsSync(output), `no report: ${run.error ?? run.stderr}`);

  const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, offline: true });
  const address = pathToFileURL(output).href;
  /** @type {string[]} */
  const faults = [];
  page.on("request", (request) => request.url() === address || faults.push(request.url()));
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  await page.goto(address);
  assert.deepEqual(faults, []);
  await use(page, statSync(output).size);
  assert.deepEqual(faults, []);
  await page.close();
}

/**
 * How many of the map's pixels have a colour, and the left edge and width of the box around them.
 * @param {Page} page
 * @param {string} colour As `#rrggbb`.
 */
export function patch(page, colour) {
  return page.evaluate(async (hex) => {
    await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
    const map = /** @type {HTMLCanvasElement} */ (document.querySelector("#map"));
    const pixels = map.getContext("2d")?.getImageData(0, 0, map.width, map.height).data ?? [];
    const wanted = parseInt(hex.slice(1), 16);
    let [count, left, right] = [0, Infinity, -Infinity];
    for (let at = 0; at < pixels.length; at += 4) {
      if (((pixels[at] << 16) | (pixels[at + 1] << 8) | pixels[at + 2]) !== wanted) continue;
      const x = (at / 4) % map.width;
      [count, left, right] = [count + 1, Math.min(left, x), Math.max(right, x)];
    }
    return { count, left, width: right - left };
  }, colour);
}

/**
 * The text of one column of the demands, counted from 1.
 * @param {Page} page
 * @param {number} place
 */
export function column(page, place) {
  return page.locator(`#demands td:nth-child(${place})`).allTextContents();
}

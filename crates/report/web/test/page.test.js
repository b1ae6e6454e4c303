import assert from "node:assert/strict";
import { test } from "node:test";
import { column, patch, withReport } from "./harness.js";

const [WORKING, PROTECTION, GROUP, SHARED] = ["#0061a8", "#e66100", "#f7dc4d", "#ecb3d6"];
const [SUPPLY, POINT, SEA, LAND] = ["#007a5a", "#ffd400", "#e3edf4", "#fbfbf8"];
const PLAN = ["plan", "--summary"];

/** A ring of four cities, and a fifth that hangs from it. */
function cities() {
  /** @type {Record<string, unknown>[]} */
  const nodes = [
    { id: "AMS", name: "Amsterdam", lon: 4.9, lat: 52.4 },
    { id: "BER", name: "Berlin", lon: 13.4, lat: 52.5 },
    { id: "MUC", name: "München", lon: 11.6, lat: 48.1 },
    { id: "PAR", name: "Paris", lon: 2.4, lat: 48.9 },
    { id: "LON", name: "London", lon: -0.1, lat: 51.5 },
  ];
  /** @type {Record<string, unknown>[]} */
  const links = [
    { id: "L1", source: "AMS", target: "BER", unavailability: 1e-3 },
    { id: "L2", source: "BER", target: "MUC", unavailability: 2e-3 },
    { id: "L3", source: "MUC", target: "PAR", unavailability: 3e-3 },
    { id: "L4", source: "PAR", target: "AMS", unavailability: 5e-3 },
    { id: "L5", source: "AMS", target: "LON", unavailability: 1e-4 },
  ];
  return { nodes, links };
}

test("names stay text everywhere", async () => {
  const names = [
    "</script><script>alert(1)</script>",
    '<img src="x" onerror="alert(2)">',
    "<!--<script>",
    "<!-- data and script -->&amp;\"'\\\u2028",
    "\u202eright to left",
  ];
  const nodes = names.map((name) => ({ id: name, name, risks: [names[1]] }));
  const links = names.map((id, at) => ({ id, source: id, target: names[(at + 1) % 5] }));
  await withReport({ nodes, links, risks: [{ id: names[1] }] }, PLAN, async (page) => {
    const shown = new Set([...(await column(page, 1)), ...(await column(page, 2))]);
    assert.deepEqual(shown, new Set(names));
    for (const row of await page.locator("tbody tr").all()) await row.dispatchEvent("click");
    await page.fill("#search", "<img");
    await page.click("#demands tbody tr");
    assert.ok((await page.textContent("#detail"))?.includes(names[1]));
    assert.equal(await page.locator("img").count(), 0);
    assert.equal(await page.locator("script").count(), 2);
  });
});

test("a click draws the routes over land and sea, and Escape takes them away", () =>
  withReport(cities(), PLAN, async (page) => {
    assert.ok((await patch(page, SEA)).count > 1000 && (await patch(page, LAND)).count > 1000);
    assert.equal((await patch(page, WORKING)).count, 0);
    await page.click("#demands tbody tr");
    for (const colour of [WORKING, PROTECTION, SHARED, POINT]) {
      assert.ok((await patch(page, colour)).count > 20, colour);
    }
    assert.match(await page.innerText("#detail"), /Single points\s+link Amsterdam – London/);
    await page.keyboard.press("ArrowDown");
    assert.equal(await page.getAttribute("#demands tbody tr:nth-child(2)", "aria-current"), "true");
    await page.keyboard.press("Escape");
    assert.equal((await patch(page, WORKING)).count, 0);
  }));

test("demands come worst first, and can be sorted and searched", () =>
  withReport(cities(), [...PLAN, "--target", "99.99%"], async (page) => {
    const minutes = async () => (await column(page, 4)).map(Number);
    const worstFirst = await minutes();
    assert.deepEqual(
      worstFirst,
      worstFirst.toSorted((one, other) => other - one),
    );
    // Amsterdam to Berlin is down when its link and the way round both are: 1e-3 * 0.009969.
    assert.deepEqual([worstFirst.length, worstFirst.at(-1)], [10, 5.24]);
    assert.equal((await column(page, 3)).filter((nines) => nines.includes("▼")).length, 4);

    await page.click("#demands th >> text=Min a year");
    assert.deepEqual(await minutes(), worstFirst.toReversed());
    await page.click("#demands th >> text=To");
    await page.click("#demands th >> text=To");
    assert.equal((await column(page, 2))[0], "Paris");

    await page.fill("#search", "munchen");
    assert.equal((await minutes()).length, 4);
    await page.fill("#search", "MUC london");
    assert.equal((await minutes()).length, 1);
    await page.fill("#search", "Madrid");
    assert.ok(await page.isVisible("#no-demands"));
  }));

test("the map pans and zooms, and names what is pointed at", () =>
  withReport(cities(), ["pair", "--from", "AMS", "--to", "MUC"], async (page) => {
    const start = await patch(page, WORKING);
    await page.mouse.move(400, 300);
    await page.mouse.down();
    await page.mouse.move(370, 310, { steps: 3 });
    await page.mouse.up();
    assert.ok(Math.abs((await patch(page, WORKING)).left - (start.left - 30)) <= 1);
    await page.mouse.wheel(0, 300);
    const far = await patch(page, WORKING);
    assert.ok(far.width < 0.6 * start.width);
    await page.click("#zoom-in");
    const near = await patch(page, WORKING);
    assert.ok(near.width > 1.4 * far.width);
    await page.press("#map", "ArrowLeft");
    assert.ok((await patch(page, WORKING)).left > near.left + 50);

    await page.click("#causes tbody tr >> text=L1");
    await patch(page, POINT);
    await page.hover("#map");
    assert.match(await page.innerText("#tooltip"), /Amsterdam – Berlin\s+link:L1/);
  }));

test("shared groups and supplies are marked, and ranked among the causes", () => {
  const { nodes, links } = cities();
  links[1].risks = links[2].risks = ["flood"];
  nodes[1].supplies = nodes[3].supplies = ["grid"];
  const risks = [
    { id: "flood", probability: 1e-3 },
    { id: "grid", probability: 1e-4, lon: 8, lat: 50.5 },
  ];
  return withReport(
    { nodes, links, risks },
    ["pair", "--from", "AMS", "--to", "MUC"],
    async (page) => {
      assert.ok((await patch(page, GROUP)).count > 500 && (await patch(page, SUPPLY)).count > 20);
      assert.match(await page.innerText("#detail"), /risk flood\s+Shared supplies\s+supply grid/);
      const ranked = await page.locator("#causes td:first-child").allTextContents();
      assert.deepEqual(
        ranked.slice(0, 2).map((text) => text.trim()),
        ["flood risk", "grid supply"],
      );
    },
  );
});

test("demands without routes have their own list, which names what is in the way", () =>
  withReport(cities(), [...PLAN, "--disjoint", "link"], async (page) => {
    await page.click("#unrouted");
    assert.deepEqual(await column(page, 3), Array(4).fill("Amsterdam – London"));
    await page.click("#demands tbody tr");
    assert.match(await page.innerText("#detail"), /No route, proven[^]*Why/);
    assert.ok((await patch(page, POINT)).count > 20);
  }));

test("networks without links, demands or downtime have a page too", async () => {
  const [one, two] = [
    { id: "A", lon: 1, lat: 1 },
    { id: "B", lon: 1, lat: 1 },
  ];
  const perfect = { source: "A", target: "B", unavailability: 0 };
  for (const network of [
    { nodes: [one], links: [] },
    { nodes: [one, { id: "B" }], links: [] },
    { nodes: [one, two], links: [perfect, perfect] },
  ]) {
    await withReport(network, PLAN, async (page) => {
      assert.ok((await patch(page, "#1b2733")).count + (await patch(page, "#ffffff")).count > 0);
      assert.doesNotMatch(await page.innerText("body"), /NaN|undefined|Infinity|null/);
    });
  }
});

test("a plan of 100,000 demands makes a small page that says what it leaves out", (context) => {
  const nodes = Array.from({ length: 450 }, (_, at) => ({ id: `n${at}` }));
  const links = nodes.flatMap(({ id }, at) =>
    [1, 37].map((reach) => ({
      source: id,
      target: `n${(at + reach) % 450}`,
      unavailability: 1e-4 * (1 + ((at * at + reach) % 23)),
    })),
  );
  return withReport(
    { nodes, links },
    [...PLAN, "--algorithm", "suurballe"],
    async (page, bytes) => {
      assert.match(await page.innerText("#demands-note"), /worst 5,000 of 101,025/);
      assert.match(await page.innerText("#map-note"), /computed/);
      assert.ok(bytes < 3e6, `${bytes} bytes`);
      assert.equal((await column(page, 1)).length, 100);
      await page.locator("#demands tbody tr").last().click();
      await page.waitForSelector("#demands tbody tr:nth-child(200)");
      assert.ok((await patch(page, WORKING)).count > 20);

      const [load, sort] = await page.evaluate(() => {
        const before = performance.now();
        /** @type {HTMLElement} */ (document.querySelector("#demands th button")).click();
        return [performance.getEntriesByType("navigation")[0].duration, performance.now() - before];
      });
      context.diagnostic(
        `${bytes} bytes, loaded in ${load.toFixed()} ms, sorted in ${sort.toFixed()} ms`,
      );
    },
  );
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { column, patch, withReport } from "./harness.js";

const [WORKING, PROTECTION, GROUP, SHARED] = ["#0061a8", "#d55e00", "#f9e78a", "#ecb3d6"];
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
    "<!-- data and script -->&amp;\u2028\"'\\",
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
    // London to Amsterdam is exactly on the target, and London's other three demands miss it.
    assert.equal((await column(page, 3)).filter((nines) => nines.includes("▼")).length, 3);
    assert.match(await page.innerText("#tiles"), /Target 99.99%\s+3 miss it/);
    const bars = (await page.locator("#histogram title").allTextContents()).map((bar) =>
      parseInt(bar),
    );
    assert.equal(
      bars.reduce((sum, count) => sum + count),
      10,
    );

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

test("a click on the map shows what a link costs", () => {
  const { nodes, links } = cities();
  return withReport({ nodes: nodes.slice(0, 2), links: links.slice(0, 1) }, PLAN, async (page) => {
    await patch(page, WORKING);
    await page.click("#map");
    assert.match(await page.innerText("#detail"), /costs the demand 526 min a year[^]*link:L1/);
  });
});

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
      assert.ok((await patch(page, GROUP)).count > 500);
      assert.ok((await patch(page, SUPPLY)).count > 20);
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

test("a demand that is not proven best says so, with its bound", () => {
  const nodes = Array.from({ length: 36 }, (_, at) => ({ id: `${at}` }));
  const risks = Array.from({ length: 13 }, (_, at) => ({ id: `duct ${at}`, probability: 1e-3 }));
  const links = nodes.flatMap(({ id }, at) =>
    [1, 6].map((reach) => ({
      source: id,
      target: `${(at + reach) % 36}`,
      unavailability: 1e-3,
      risks: [risks[(at * at + reach) % 13].id],
    })),
  );
  return withReport({ nodes, links, risks }, [...PLAN, "--budget", "1000"], async (page) => {
    await page.fill("#search", "bounded");
    assert.deepEqual(new Set(await column(page, 5)), new Set(["bounded"]));
    await page.click("#demands tbody tr");
    assert.match(await page.innerText("#detail"), /not proven best: nothing is down less than/);
    assert.doesNotMatch(await page.innerText("#tiles"), /all proven/);
  });
});

test("figures are never rounded in the network's favour, and parallel links are told apart", () => {
  const nodes = [{ id: "A" }, { id: "B" }];
  const links = [
    { id: "old", source: "A", target: "B", unavailability: 1.001e-2 },
    { id: "new", source: "A", target: "B", unavailability: 1e-3 },
  ];
  const command = ["pair", "--from", "A", "--to", "B", "--target", "99.99995%"];
  return withReport({ nodes, links }, command, async (page) => {
    assert.match(await page.innerText("#tiles"), /4.99 nines[^]*Target 99.99995%\s+Missed/);
    const detail = await page.innerText("#detail");
    assert.match(detail, /99.9989%/);
    assert.match(detail, /Working\s+A › link:new › B.*\s+Protection\s+A › link:old › B/);
  });
});

test("a route across the date line is drawn in one piece", () => {
  const nodes = [
    { id: "Guam", lon: 144.8, lat: 13.5 },
    { id: "Repeater" },
    { id: "Honolulu", lon: -157.9, lat: 21.3 },
    { id: "Seattle", lon: -122.3, lat: 47.6 },
  ];
  const links = nodes.slice(1).map(({ id }, at) => ({ source: nodes[at].id, target: id }));
  const command = ["pair", "--from", "Guam", "--to", "Seattle"];
  return withReport({ nodes, links }, command, async (page) => {
    const { left, width } = await patch(page, WORKING);
    const map = await page.locator("#map").boundingBox();
    assert.ok(map && left > 40 && width > map.width / 2 && left + width < map.width - 40);
    assert.match(await page.innerText("#map-note"), /1 node without coordinates/);
    assert.match(await page.innerText("footer"), /Natural Earth.*world-atlas/);
  });
});

test("the keyboard reaches a demand's routes, and gets past the table in one step", () =>
  withReport(cities(), PLAN, async (page) => {
    await page.locator("#demands th button").last().focus();
    for (const key of ["Tab", "ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
    assert.equal(await page.getAttribute("#demands tbody tr:nth-child(3)", "aria-current"), "true");
    for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
    assert.equal(await page.getAttribute("#causes tbody tr", "aria-current"), "true");
    assert.match(await page.innerText("#detail"), /link:L5/);
  }));

test("a narrow window needs no sideways scrolling, and a click brings the map into view", () =>
  withReport(cities(), PLAN, async (page) => {
    await page.setViewportSize({ width: 380, height: 640 });
    const overflows = await page
      .locator("html, .scroll")
      .evaluateAll((all) => all.some((one) => one.scrollWidth > one.clientWidth));
    assert.ok(!overflows);
    await page.locator("#demands tbody tr").last().click();
    const map = await page.locator("#map").boundingBox();
    assert.ok(map && map.y > -1 && map.y + map.height < 641);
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

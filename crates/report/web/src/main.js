// Starts the page, and keeps its parts on the same selection.

import { CauseTable } from "./causes.js";
import { DemandTable } from "./demands.js";
import { Detail } from "./detail.js";
import { find } from "./dom.js";
import { drawHistogram } from "./histogram.js";
import { NetworkMap } from "./map.js";
import { Network } from "./network.js";
import { drawOverview } from "./overview.js";
import { causeScene, demandScene, weakSpots } from "./scene.js";

/** @import { Data, Demand } from "./data.js" */

/** @param {Data} data */
function start(data) {
  const network = new Network(data);
  const isSingle = data.summary.demands === 1;
  document.body.classList.toggle("single", isSingle);
  drawOverview(data, network);
  drawHistogram(data.summary);
  const map = new NetworkMap(data, network, (cause) => select({ cause }));
  const detail = new Detail(network, () => select({}));
  const demands = new DemandTable(data, network, (demand) => select({ demand }));
  const causes = new CauseTable(data.summary, network, (cause) => select({ cause }));

  /** @param {{ demand?: Demand, cause?: number }} selection */
  function select({ demand, cause }) {
    demands.mark(demand);
    causes.mark(cause);
    if (demand) {
      detail.showDemand(demand);
      map.show(demandScene(network, demand));
    } else if (cause !== undefined) {
      detail.showCause(cause);
      map.show(causeScene(network, cause));
    } else {
      detail.showHint();
      map.show(weakSpots(network));
    }
  }

  document.addEventListener("keydown", ({ key, target }) => {
    if (key === "Escape" && target !== find("#search")) select({});
  });
  select(isSingle ? { demand: data.demands[0] } : {});
}

start(JSON.parse(find("#data").textContent));

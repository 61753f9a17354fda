// The entry point of every page. Instant navigation does not run it again: the elements start themselves.

import { Calculator } from "./calculator.js";
import { Check } from "./check.js";
import { Device } from "./device.js";
import { Guide } from "./guide.js";
import { keepOffline } from "./offline.js";
import { SiteMap } from "./site-map.js";

customElements.define("rf-calculator", Calculator);
customElements.define("rf-device", Device);
customElements.define("rf-check", Check);
customElements.define("rf-guide", Guide);
customElements.define("rf-site-map", SiteMap);
if (document.querySelector('meta[name="rfexposure-offline"]')) keepOffline();

// Labels live in screen pixels and are made afresh for each view. Each takes its room from a shared sheet,
// most important first, and one that finds no room is left out; so the map stays legible at any size and zoom.

const BADGE = 18;
const MOST_NUMBERED_STOPS = 400;
const MOST_NAMED_ROUTES = 16;

class Sheet {
  static CELL = 4;
  nodes = [];

  constructor(width, height) {
    Object.assign(this, { width, height, columns: Math.ceil(width / Sheet.CELL) + 1 });
    this.taken = new Uint8Array(this.columns * (Math.ceil(height / Sheet.CELL) + 1));
  }

  shows({ x, y }) {
    return x >= 0 && y >= 0 && x <= this.width && y <= this.height;
  }

  // Takes a box about a point, if all of it is in view and free, or if it is forced.
  claim({ x, y }, width, height, force = false) {
    const [left, top, right, bottom] = [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
    if (!this.shows({ x: left, y: top }) || !this.shows({ x: right, y: bottom })) return false;
    const cell = pixel => Math.round(pixel / Sheet.CELL);
    const rows = [];
    for (let row = cell(top); row < cell(bottom); row++)
      rows.push(this.taken.subarray(row * this.columns + cell(left), row * this.columns + cell(right)));
    if (!force && rows.some(row => row.includes(1))) return false;
    rows.forEach(row => row.fill(1));
    return true;
  }

  // The first free spot beside a point, and within reach of it.
  claimBeside({ x, y }, width, height, gap, reach = Infinity) {
    const across = width / 2 + gap, up = height / 2 + gap;
    return [[0, -up], [across, 0], [-across, 0], [0, up], [across, -up], [-across, -up], [across, up], [-across, up]]
      .filter(([dx, dy]) => Math.hypot(dx, dy) <= reach)
      .map(([dx, dy]) => ({ x: x + dx, y: y + dy }))
      .find(spot => this.claim(spot, width, height));
  }

  draw(style, { x, y }, ...children) {
    const group = shape("g", { class: style, transform: `translate(${x.toFixed(1)} ${y.toFixed(1)})` }, ...children);
    this.nodes.push(group);
  }
}

function shape(name, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...children);
  return element;
}

const shorten = text => ([...text].length > 22 ? [...text].slice(0, 21).join("") + "…" : text);
const ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font: `600 11px ${getComputedStyle(document.body).fontFamily}` });
const textWidth = text => ruler.measureText(text).width;
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const gapTo = (others, point) => others.reduce((gap, other) => (other === point ? gap : Math.min(gap, distance(other, point))), Infinity);
const pill = (text, width, radius) =>
  [shape("rect", { x: -width / 2, y: -BADGE / 2, width, height: BADGE, rx: radius }), shape("text", {}, text)];

function drawTag(sheet, style, anchors, name) {
  const text = shorten(name), width = textWidth(text) + 12;
  for (const anchor of anchors) {
    const spot = sheet.shows(anchor) && sheet.claimBeside(anchor, width + 8, BADGE, 11);
    if (spot) return sheet.draw(`tag ${style}`, spot, ...pill(text, width, 4));
  }
}

// A route's stops, with those first where its name cannot be taken for another route's.
function clearest(route, stops) {
  const others = stops.filter(stop => stop.courier !== route.stops[0].courier);
  return route.stops.map(stop => ({ ...stop, gap: Math.min(60, gapTo(others, stop)) })).sort((a, b) => b.gap - a.gap);
}

function drawScaleBar(sheet, kmPerPixel) {
  const most = 120 * kmPerPixel, power = 10 ** Math.floor(Math.log10(most));
  const km = power * [5, 2, 1].find(step => step * power <= most * 1.000001), length = km / kmPerPixel;
  const text = km < 1 ? `${+(km * 1000).toPrecision(1)} m` : `${km.toLocaleString("en")} km`;
  sheet.claim({ x: 74, y: sheet.height - 22 }, 140, 36, true);
  sheet.draw("scale", { x: 14, y: sheet.height - 14 }, shape("path", { d: `M0 -5V0H${length}V-5` }), shape("text", { x: 5, y: -10 }, text));
}

// Stops that follow each other at one spot share a badge, such as "4–7".
function drawNumbers(sheet, { colour, stops }) {
  for (let first = 0, last; first < stops.length; first = last + 1) {
    for (last = first; last + 1 < stops.length && distance(stops[first], stops[last + 1]) < BADGE + (last > first ? 10 : 0);) last++;
    const text = stops[first].number + (last > first ? `–${stops[last].number}` : "");
    const width = Math.max(BADGE, textWidth(text) + (last > first ? 8 : 5));
    if (sheet.claim(stops[first], width - 3, BADGE - 3)) sheet.draw(`badge ${colour}`, stops[first], ...pill(text, width, BADGE / 2));
  }
}

function drawArrows(sheet, { colour, stops }, shortestLeg) {
  stops.slice(1).forEach((to, index) => {
    const from = stops[index], middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
    if (distance(from, to) < shortestLeg || !sheet.claim(middle, 10, 10)) return;
    const turn = Math.atan2(to.y - from.y, to.x - from.x) * 180 / Math.PI;
    sheet.draw(`arrow ${colour}`, middle, shape("path", { d: "M-4.5 -4.5L5.5 0L-4.5 4.5L-2.5 0Z", transform: `rotate(${turn})` }));
  });
}

function keepLegsClear(sheet, { stops }) {
  stops.slice(1).forEach((to, index) => {
    const from = stops[index], steps = Math.min(200, distance(from, to) / 6);
    for (let step = 1; step < steps; step++)
      sheet.claim({ x: from.x + (to.x - from.x) * step / steps, y: from.y + (to.y - from.y) * step / steps }, 4, 4, true);
  });
}

function drawDistrictName(sheet, district) {
  const text = shorten(district.name) + (district.share >= 0.005 ? ` · ${Math.round(100 * district.share)}%` : "");
  const width = textWidth(text) + 4;
  const beside = gap => sheet.shows(district) && sheet.claimBeside(district, width, 14, gap, district.reach);
  const spot = sheet.claim(district, width, 14) ? district : beside(4) || beside(14) || beside(26);
  if (spot) sheet.draw(district.share >= 0.005 ? "district known" : "district", spot, shape("text", {}, text));
}

// All of the scene's points are in pixels. Its routes are the chosen one, or all of them.
function drawLabels({ width, height, kmPerPixel, covered, routes, isChosen, leftOut, depot, districts }) {
  const sheet = new Sheet(width, height);
  covered.forEach(box => sheet.claim(box, box.width, box.height, true));
  drawScaleBar(sheet, kmPerPixel);

  for (const stop of leftOut)
    if (sheet.claim(stop, 16, 16)) sheet.draw("missed", stop, shape("path", { d: "M0 -11L11 0L0 11L-11 0Z" }), shape("text", {}, "!"));
  if (depot && sheet.claim(depot, 14, 14, true)) drawTag(sheet, "of-depot", [depot], "Depot");

  const shown = routes.filter(route => route.stops.some(stop => sheet.shows(stop)));
  const stops = shown.flatMap(route => route.stops.filter(stop => sheet.shows(stop)));
  const isFew = stops.length <= MOST_NUMBERED_STOPS, isNamed = shown.length <= MOST_NAMED_ROUTES;
  const isRoomy = isChosen || (isFew && stops.filter(stop => gapTo(stops, stop) < BADGE).length <= Math.max(12, stops.length / 2.5));
  if (isRoomy) shown.forEach(route => drawNumbers(sheet, route));
  else if (isNamed) shown.forEach(route => [route.stops[0], route.stops.at(-1)].forEach(end => drawNumbers(sheet, { ...route, stops: [end] })));
  shown.forEach(route => drawArrows(sheet, route, isRoomy ? 34 : 26));
  stops.forEach(stop => sheet.claim(stop, 6, 6, true));

  if (leftOut.length <= MOST_NAMED_ROUTES) leftOut.forEach(stop => drawTag(sheet, "alarm", [stop], stop.id));
  if (isFew) shown.forEach(route => keepLegsClear(sheet, route));
  if (isNamed) shown.forEach(route => drawTag(sheet, route.colour, isFew ? clearest(route, stops) : route.stops, route.name));
  districts.sort((a, b) => b.share - a.share).forEach(district => drawDistrictName(sheet, district));
  return sheet.nodes;
}

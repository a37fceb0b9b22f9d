// Pan, zoom and pointing. A view is the drawing's point at the middle of the frame, and the pixels to one of its units.

const numbersIn = text => (text.match(/-?[\d.]+/g) ?? []).map(Number);
const pointIn = text => { const [x, y] = numbersIn(text); return { x, y }; };

function stopsIn(group) {
  const pins = group.querySelector(".pins"), at = numbersIn(pins.getAttribute("d"));
  return pins.dataset.stops.split("\n").slice(0, -1).map((line, index) => {
    const [number, id, note] = line.split("\t");
    return { x: at[3 * index], y: at[3 * index + 1], number, id, note, courier: group.dataset.courier };
  });
}

class MapFrame {
  routes = [];
  leftOut = [];
  chosen = null;
  pointers = new Map();

  constructor(figure, choose) {
    const find = selector => figure.querySelector(selector);
    Object.assign(this, { figure, choose, svg: find("svg"), world: find(".world"), labels: find(".labels"), tip: find(".tip"), key: find(".shading") });
    this.depot = find(".depot") && pointIn(find(".depot").getAttribute("d"));
    this.districts = [...figure.querySelectorAll("[data-district]")]
      .map(element => ({ element, name: element.dataset.name, share: 0, ...pointIn(element.dataset.centre) }));

    // All ground within a district's reach is its own.
    this.districts.forEach(district => { district.reach = Math.min(250, gapTo(this.districts, district) / 2); });
    const { x, y } = pointIn(figure.dataset.size);
    this.corners = this.subject = [{ x: -x / 2, y: -y / 2 }, { x: x / 2, y: y / 2 }];
    this.listen();
    new ResizeObserver(() => this.resize()).observe(figure);
    this.resize();
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.figure;
    if (matchMedia("print").matches || !width || (width === this.width && height === this.height)) return;
    Object.assign(this, { width, height });
    this.svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.home = this.viewOf(this.corners);
    this.fit();
  }

  // Reads the routes of the plan that shows.
  load() {
    const showing = selector => [...this.world.querySelectorAll(selector)].filter(element => !element.closest("[hidden]"));
    this.routes = showing(".route").map(element => ({ element, name: element.dataset.name, colour: element.classList[1], stops: stopsIn(element) }));
    this.leftOut = showing(".left-out").flatMap(stopsIn);
  }

  // Brings one courier forward, given as { index, colour, shares }, or nobody.
  highlight(courier) {
    const wasChosen = this.chosen, most = Math.max(0, ...courier?.shares.values() ?? []);
    this.chosen = courier && this.routes.filter(route => route.element.dataset.courier === courier.index);
    this.figure.className = courier ? `map has-choice ${courier.colour}` : "map";
    this.routes.forEach(route => route.element.classList.toggle("chosen", Boolean(this.chosen?.includes(route))));
    this.chosen?.forEach(route => route.element.parentNode.append(route.element));
    for (const district of this.districts) {
      district.share = courier?.shares.get(district.element.dataset.district) ?? 0;
      district.element.style.setProperty("--shade", district.share ? `${5 + 31 * district.share / most}%` : "0%");
    }
    this.key.hidden = !this.districts.some(district => district.share);
    this.key.querySelector("output").value = `${Math.round(100 * most)}%`;

    const known = this.districts.filter(district => district.share > most / 4)
      .flatMap(({ x, y, reach }) => [{ x: x - reach, y: y - reach }, { x: x + reach, y: y + reach }]);
    const ground = [...this.chosen?.flatMap(route => route.stops) ?? [], ...known];
    this.subject = ground.length ? ground : this.corners;
    if (courier || wasChosen) this.fit();
    else this.show(this.view);
  }

  viewOf(points) {
    const range = axis => points.reduce(([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])], [Infinity, -Infinity]);
    const [left, right] = range("x"), [top, bottom] = range("y"), least = points === this.corners ? 500 : 80;
    const zoom = Math.min(0.82 * this.width / Math.max(right - left, least), 0.82 * this.height / Math.max(bottom - top, least));
    return { x: (left + right) / 2, y: (top + bottom) / 2, zoom };
  }

  fit() {
    this.show(this.viewOf(this.subject));
  }

  pan(dx, dy) {
    const { x, y, zoom } = this.view;
    this.show({ x: x - dx / zoom, y: y - dy / zoom, zoom });
  }

  // Keeps the ground under a pixel where it is, and tells whether there was any zoom left.
  zoomBy(factor, about = { x: this.width / 2, y: this.height / 2 }) {
    const { x, y, zoom: old } = this.view, zoom = Math.min(Math.max(old * factor, this.home.zoom / 16), this.home.zoom * 1024);
    const shift = 1 / old - 1 / zoom;
    this.show({ x: x + (about.x - this.width / 2) * shift, y: y + (about.y - this.height / 2) * shift, zoom });
    return zoom !== old;
  }

  onScreen = point => ({ ...point, x: (point.x - this.view.x) * this.view.zoom + this.width / 2, y: (point.y - this.view.y) * this.view.zoom + this.height / 2 });

  show(view) {
    this.view = view;
    this.tip.hidden = true;
    this.frame ||= requestAnimationFrame(() => this.draw());
  }

  draw() {
    this.frame = 0;
    const { width, height, view: { zoom } } = this, origin = this.onScreen({ x: 0, y: 0 });
    const routes = (this.chosen ?? this.routes).map(route => ({ ...route, stops: route.stops.map(this.onScreen) }));
    const covered = [...this.figure.querySelectorAll(".zoom, .shading:not([hidden])")].map(box =>
      ({ x: box.offsetLeft + box.offsetWidth / 2, y: box.offsetTop + box.offsetHeight / 2, width: box.offsetWidth, height: box.offsetHeight }));
    const spacing = zoom / this.home.zoom * Math.sqrt(width * height / this.routes.reduce((sum, route) => sum + route.stops.length, 1));
    this.labels.replaceChildren(...drawLabels({
      width, height, covered, routes,
      kmPerPixel: this.figure.dataset.km / zoom,
      isChosen: Boolean(this.chosen),
      leftOut: this.leftOut.map(this.onScreen),
      depot: this.depot && this.onScreen(this.depot),
      districts: this.districts.map(district => ({ ...this.onScreen(district), reach: district.reach * zoom })),
    }));
    this.world.setAttribute("transform", `translate(${origin.x} ${origin.y}) scale(${zoom})`);
    this.svg.style.setProperty("--weight", Math.min(1, Math.max(0.4, Math.round(spacing / 4) / 10)));

    // Until the reader zooms in, a finger on the map still scrolls the page.
    this.svg.style.touchAction = zoom > this.home.zoom * 1.01 ? "none" : "pan-y";
  }

  // Tells of the stops under a pixel, and returns the nearest.
  pointAt(pixel) {
    const near = [...this.leftOut, ...this.routes.flatMap(route => route.stops)]
      .map(stop => ({ stop, gap: distance(this.onScreen(stop), pixel) })).filter(({ gap }) => gap < 14).sort((a, b) => a.gap - b.gap).map(({ stop }) => stop);
    const line = (name, text) => Object.assign(document.createElement(name), { textContent: text });
    this.tip.replaceChildren(...near.slice(0, 4).flatMap(stop => [line("b", stop.id), line("p", stop.note)]));
    if (near.length > 4) this.tip.append(line("p", `and ${near.length - 4} more here`));
    this.tip.hidden = !near.length;
    const { offsetWidth: width, offsetHeight: height } = this.tip;
    this.tip.style.left = `${Math.max(4, Math.min(pixel.x - width / 2, this.width - width - 4))}px`;
    this.tip.style.top = `${pixel.y > height + 20 ? pixel.y - height - 16 : pixel.y + 16}px`;
    return near[0];
  }

  drag(id, to) {
    const from = this.pointers.get(id), other = [...this.pointers].find(([key]) => key !== id)?.[1];
    this.pointers.set(id, to);
    this.press.travel += distance(from, to);
    if (!other) return this.pan(to.x - from.x, to.y - from.y);
    this.zoomBy(distance(to, other) / Math.max(1, distance(from, other)), { x: (from.x + other.x) / 2, y: (from.y + other.y) / 2 });
    this.pan((to.x - from.x) / 2, (to.y - from.y) / 2);
  }

  listen() {
    const on = (type, handle) => this.svg.addEventListener(type, event => {
      const box = this.svg.getBoundingClientRect();
      handle(event, { x: event.clientX - box.left, y: event.clientY - box.top });
    }, { passive: false });

    on("pointerdown", (event, pixel) => {
      if (event.button) return;
      this.pointers.set(event.pointerId, pixel);
      this.press = { travel: 0, courier: event.target.closest(".route")?.dataset.courier };
      this.svg.setPointerCapture(event.pointerId);
    });
    on("pointermove", (event, pixel) => (this.pointers.has(event.pointerId) ? this.drag(event.pointerId, pixel) : this.pointAt(pixel)));
    on("pointerup", (event, pixel) => {
      if (!this.pointers.delete(event.pointerId) || this.press.travel > 6) return;
      const courier = this.pointAt(pixel)?.courier ?? this.press.courier;
      if (courier && courier !== this.chosen?.[0]?.element.dataset.courier) this.choose(courier);
    });
    on("pointercancel", event => this.pointers.delete(event.pointerId));
    on("pointerleave", event => { if (event.pointerType === "mouse") this.tip.hidden = true; });
    on("dblclick", (_, pixel) => this.zoomBy(2, pixel));
    on("wheel", (event, pixel) => {
      // Scrolling down over the whole map goes on down the page, unless the reader has taken hold of the map.
      if (event.deltaY > 0 && this.view.zoom <= this.home.zoom && !event.ctrlKey && document.activeElement !== this.svg) return;
      if (this.zoomBy(2 ** (-event.deltaY * (event.deltaMode ? 0.1 : event.ctrlKey ? 0.012 : 0.003)), pixel)) event.preventDefault();
    });
    on("keydown", event => {
      const step = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[event.key];
      const factor = { "+": 2, "=": 2, "-": 0.5 }[event.key];
      if (event.ctrlKey || event.metaKey || event.altKey || !(step || factor || event.key === "0")) return;
      event.preventDefault();
      if (step) this.pan(...step);
      else if (factor) this.zoomBy(factor);
      else this.fit();
    });
    for (const button of this.figure.querySelectorAll("[data-zoom]"))
      button.addEventListener("click", () => (button.dataset.zoom === "fit" ? this.fit() : this.zoomBy(Number(button.dataset.zoom))));
  }
}

// The report's 3D model, drawn by plotly.js from what report/web_model.py wrote. Names are only ever set as text.
"use strict";
(async () => {
  const element = (id) => document.getElementById(id);
  const model = JSON.parse(element("model-data").textContent);
  const plot = element("model"), reading = element("model-reading");
  const state = { hull: model.first, scale: model.scales.length - 1, spot: null, camera: null, isBelow: false };
  const hidden = new Set(model.hidden);
  const MARK = "#d9006c", MARKED = 3, AXES = [0, 1, 2];
  // The colours decide whose hot spots are marked: the worst case's, or those of all cases together.
  const ranking = () => model.scales[state.scale].ranking;
  const spotsOf = (hull) => hull.spots.filter((spot) => spot.ranking === ranking());

  async function unpacked(text, Kind) {
    const deflated = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
    const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
    const planes = new Uint8Array(await new Response(stream).arrayBuffer()), count = planes.length / 4;
    return new Kind(planes.map((_, at) => planes[(at % 4) * count + (at >> 2)]).buffer);
  }

  function visible(hull, spot) {
    const shown = hull.names.map((name, member) =>
      spot?.spared.includes(name) || !(hidden.has(hull.groups[member]) || spot?.cleared.includes(name)));
    const isBeyond = (points, axis, side) =>
      points.every((point) => side * (hull.points[3 * point + axis] - spot.focus[axis]) > spot.reach);
    return (points) => shown[hull.member[points[0]]] &&
      !(spot && AXES.some((axis) => isBeyond(points, axis, 1) || isBeyond(points, axis, -1)));
  }

  function share(hull, scale, point) {
    const value = scale.is_life ? 1 / hull[scale.field][point] : hull[scale.field][point];
    const [low, high, at] = [...scale.limits, value].map(scale.logarithmic ? Math.log : Number);
    return Number.isNaN(value) ? scale.missing : Math.min(Math.max((at - low) / (high - low), -1), 2);
  }

  function surface(hull, scale, isShown) {
    const number = new Map(), [i, j, k] = [[], [], []];
    const numbered = (point) => number.get(point) ?? number.set(point, number.size).size - 1;
    for (let at = 0; at < hull.faces.length; at += 4) {
      const face = hull.faces.subarray(at, at + 4);
      if (!isShown(face)) continue;
      const [a, b, c, d] = Array.from(face, numbered);
      i.push(a), j.push(b), k.push(c);
      if (c !== d) i.push(a), j.push(c), k.push(d);
    }
    const points = [...number.keys()], [x, y, z] = AXES.map((axis) => points.map((at) => hull.points[3 * at + axis]));
    const [cmin, cmax] = [scale.stops[0][0], scale.stops.at(-1)[0]];
    return {
      type: "mesh3d", x, y, z, i, j, k, customdata: points, hoverinfo: "none", showscale: false, flatshading: true,
      intensity: points.map((point) => share(hull, scale, point)), cmin, cmax,
      colorscale: scale.stops.map(([at, colour]) => [(at - cmin) / (cmax - cmin), colour]),
      lighting: { ambient: 0.62, diffuse: 0.4, specular: 0, fresnel: 0, facenormalsepsilon: 0, vertexnormalsepsilon: 0 },
    };
  }

  function outline(hull, scale, isShown) {
    const [x, y, z] = [[], [], []];
    for (let at = 0; at < hull.edges.length; at += 2) {
      const ends = hull.edges.subarray(at, at + 2);
      if (!isShown(ends)) continue;
      [x, y, z].forEach((to, axis) => to.push(hull.points[3 * ends[0] + axis], hull.points[3 * ends[1] + axis], null));
    }
    return { type: "scatter3d", mode: "lines", x, y, z, line: { color: scale.lines, width: 1.5 }, hoverinfo: "skip" };
  }

  // The axes' ranges cut the model down to a box, whose middle is the origin of the camera's coordinates.
  function scene(hull, spot) {
    const [low, high] = spot ? [-1, 1].map((side) => spot.focus.map((at) => at + side * spot.reach)) : model.bounds;
    const sides = AXES.map((axis) => high[axis] - low[axis]), longest = Math.max(...sides);
    const xyz = (values) => ({ x: values[0], y: values[1], z: values[2] });
    const [xaxis, yaxis, zaxis] = AXES.map((axis) =>
      ({ visible: false, showspikes: false, range: [low[axis] - longest / 500, high[axis] + longest / 500] }));
    const direction = spot?.direction ?? (state.isBelow ? model.below : model.direction);
    const narrow = plot.clientHeight / plot.clientWidth;
    // A catamaran's forebody is about as wide as it is long, so its width can set the distance.
    const whole = Math.max(0.8, 1.45 * narrow, 1.7 * sides[1] / longest);
    const distance = (spot ? 1.75 * Math.max(1, narrow) : whole) / Math.hypot(...direction);
    const marked = spot ? [state.spot] : spotsOf(hull).slice(0, MARKED).keys();
    return {
      xaxis, yaxis, zaxis, aspectmode: "manual", aspectratio: xyz(sides.map((side) => side / longest)),
      camera: { eye: xyz(direction.map((part) => part * distance)), center: xyz([0, 0, 0]), up: xyz([0, 0, 1]) },
      annotations: Array.from(marked, (index) => ({
        ...xyz(spotsOf(hull)[index].focus), text: spot ? `Hot spot ${index + 1}` : `${index + 1}`,
        ax: spot ? 50 : 0, ay: spot ? -80 : 35 + 22 * index, arrowcolor: MARK, arrowwidth: 2, arrowhead: 2,
        font: { color: MARK, size: 15 }, bgcolor: "white",
      })),
    };
  }

  const figure = (value, digits = 3) => Number(value.toPrecision(digits)).toLocaleString("en", { maximumFractionDigits: 6 });

  function describe(hull, point) {
    const years = (life) => Number.isNaN(life) ? "not ranked" :
      `${life > model.longest ? `over ${figure(model.longest)}` : figure(life, 2)} years`;
    const lives = model.rankings.map(({ damage, words }) => `life ${years(1 / hull[damage][point])}${words}`);
    const known = (key, words) => (Number.isNaN(hull[key][point]) ? [] : [words(hull[key][point])]);
    const [x, y, z] = AXES.map((axis) => hull.points[3 * point + axis].toFixed(2));
    return [
      `${hull.names[hull.member[point]]}, ${figure(hull.thickness[point])} mm thick, at x = ${x}, y = ${y}, z = ${z} m`,
      ...lives.slice(1),
      ...known("von_mises_mpa", (value) => `von Mises ${figure(value)} MPa`),
      ...known("pressure_kpa", (value) => `pressure ${figure(value)} kPa`),
      ...known("utilisation", (value) => `nodal utilisation ${value.toFixed(2)}`),
      lives[0],
      ...(hull.assessed[point] ? [] : ["not assessed, because it is next to the model's cut end"]),
    ].join("; ");
  }

  const made = (tag, properties) => Object.assign(document.createElement(tag), properties);

  function legend(scale) {
    const colours = scale.stops.filter(([at]) => at >= 0 && at <= 1).map(([, colour]) => colour);
    element("model-title").textContent = scale.title;
    element("model-bar").style.background = `linear-gradient(to right, ${colours})`;
    element("model-labels").replaceChildren(...scale.labels.map((label) => made("span", { textContent: label })));
  }

  async function draw(movesCamera) {
    const hull = model.hulls[state.hull], scale = model.scales[state.scale], spot = spotsOf(hull)[state.spot];
    const isShown = visible(hull, spot), view = scene(hull, spot);
    view.camera = state.camera = movesCamera ? view.camera : state.camera;
    legend(scale);
    element("model-hull").value = state.hull;
    element("model-scale").value = state.scale;
    element("model-thinned").hidden = !hull.cube;
    element("model-cube").textContent = figure(hull.cube, 2);
    await Plotly.react(plot, [surface(hull, scale, isShown), outline(hull, scale, isShown)],
      { scene: view, margin: { l: 0, r: 0, t: 0, b: 0 }, showlegend: false },
      { displayModeBar: false, responsive: true });
  }

  function choose(hull, spot, isBelow = false) {
    Object.assign(state, { hull, spot, isBelow });
    let chosen = null;
    for (const row of document.querySelectorAll("tr[data-spot]")) {
      const isChosen = +row.dataset.hull === hull && +row.dataset.ranking === ranking() && +row.dataset.spot === spot;
      if (row.classList.toggle("chosen", isChosen)) chosen = row;
    }
    reading.textContent = chosen ? chosen.dataset.words : "Point at the model for its values.";
    return draw(true);
  }

  function connect() {
    element("model-hull").append(...model.hulls.map((hull, at) => new Option(hull.name, at)));
    element("model-hull").onchange = (event) => choose(+event.target.value, null);
    element("model-scale").append(...model.scales.map((scale, at) => new Option(scale.name, at)));
    element("model-scale").onchange = (event) => {
      const before = ranking();
      state.scale = +event.target.value;
      if (state.spot !== null && ranking() !== before) choose(state.hull, null);
      else draw(false);
    };
    element("model-whole").onclick = () => choose(state.hull, null);
    element("model-below").onclick = () => choose(state.hull, null, true);
    for (const group of model.groups) {
      const box = made("input", { type: "checkbox", checked: !hidden.has(group) }), label = made("label");
      box.onchange = () => { hidden[box.checked ? "delete" : "add"](group); draw(false); };
      label.append(box, group);
      element("model-groups").append(label);
    }
    for (const row of document.querySelectorAll("tr[data-spot]")) {
      row.onclick = () => {
        element("viewer").scrollIntoView({ block: "nearest" });
        const wanted = +row.dataset.ranking;
        if (wanted !== ranking()) state.scale = model.scales.findIndex((each) => each.is_life && each.ranking === wanted);
        choose(+row.dataset.hull, +row.dataset.spot);
      };
      row.onkeydown = (event) => event.key === "Enter" && row.click();
    }
  }

  if (!window.DecompressionStream || !made("canvas").getContext("webgl")) {
    reading.textContent = "This browser cannot draw the 3D model, which needs WebGL. The rest of the report is complete.";
    return;
  }
  for (const hull of model.hulls) {
    for (const [name, text] of Object.entries(hull.numbers)) hull[name] = await unpacked(text, Float32Array);
    for (const [name, text] of Object.entries(hull.indices)) hull[name] = await unpacked(text, Uint32Array);
  }
  element("viewer").classList.add("live");
  connect();
  await choose(state.hull, null);
  for (const event of ["plotly_hover", "plotly_click"]) {
    plot.on(event, ({ points: [at] }) => { reading.textContent = describe(model.hulls[state.hull], at.customdata); });
  }
  plot.on("plotly_relayout", (changes) => { state.camera = changes["scene.camera"] ?? state.camera; });
  plot.dataset.ready = "true";
})();

// Draws one pass of the recorded construction as it stood after a given step: a row of labels for
// each vnode, in the order in which the builder reached them, and a line for each step.
"use strict";

const ROW = 46;
const COLUMN = 38;
const MARGIN = 90; // for the rows' captions

/** @param {number} pass Where each of the pass's labels stands once all are there. */
function arrangePass(pass) {
    /** @type {Map<string, number[]>} */
    const byPlace = new Map();
    labels.forEach((label, index) => {
        const place = `${label.view} ${label.vnode}`;
        if (label.pass === pass) byPlace.set(place, [...(byPlace.get(place) ?? []), index]);
    });
    const rows = [...byPlace.values()];
    const widest = Math.max(3, ...rows.map((row) => row.length));
    const upward = rows.length > 0 && labels[rows[0][0]].view === "inside";
    /** @type {{x: number, y: number}[]} */
    const points = [];
    rows.forEach((row, r) => {
        const y = ((upward ? rows.length - 1 - r : r) + 0.5) * ROW;
        const spacing = Math.min((widest * COLUMN) / row.length, 2 * COLUMN);
        const middle = MARGIN + (widest * COLUMN) / 2;
        row.forEach((label, c) => {
            points[label] = { x: middle + (c + 0.5 - row.length / 2) * spacing, y };
        });
    });
    return { rows, points, upward, width: MARGIN + widest * COLUMN, height: rows.length * ROW + 10 };
}

/** @typedef {ReturnType<typeof arrangePass>} Arrangement */

const arrangements = page.recording.passes.map((_, pass) => arrangePass(pass));

/** @param {Label} label */
function rowCaption({ vnode, view }) {
    if (vnode === NONE) return "end";
    const { id, item, left } = page.vnodes[vnode];
    const next = item === NONE && view === "context" ? page.vnodes[left].item : item;
    return next === NONE ? `${id}` : `${id}: ${page.items[next].mark}`;
}

/** @param {Arrangement} arrangement @param {Step} step @param {boolean} current */
function stepLines({ points, upward }, step, current) {
    const leftOut = step.item !== NONE && !step.chosen;
    const style = `step ${step.outcome} ${leftOut ? "low" : ""} ${current ? "current" : ""}`;
    // Merging tries pairs of labels, and a cross for each pair that failed would hide the rest.
    if (step.to === NONE && !current && (step.with !== NONE || step.outcome === "skipped"))
        return [];
    const sources = [step.from, step.with].map((label) => points[label]).filter(Boolean);
    return sources.flatMap(({ x, y }) => {
        const stub = { x: x + (step.chosen ? 12 : -12), y: y + (upward ? -22 : 22) };
        const end = points[step.to] ?? stub;
        const line = svg("line", { class: style, x1: x, y1: y, x2: end.x, y2: end.y });
        if (step.outcome !== "pruned") return [line];
        const d = `M ${end.x - 4} ${end.y - 4} l 8 8 m 0 -8 l -8 8`;
        return [line, svg("path", { class: "cross", d })];
    });
}

/** @param {Arrangement} arrangement @param {number} label */
function labelChip({ points }, label) {
    const { x, y } = points[label];
    return svg(
        "g",
        { "data-label": label, transform: `translate(${x} ${y})` },
        svg("ellipse", { rx: 13, ry: 13 }),
        svg("text", { y: 5 }, `${labels[label].number + 1}`),
    );
}

/** @param {number} last The index of the last step to show. */
function drawConstruction(last) {
    const { pass } = steps[last];
    const arrangement = arrangements[pass];
    const { rows, points, width, height } = arrangement;
    const picture = svg("svg", { viewBox: `0 0 ${width} ${height}` });
    for (const [label] of rows) {
        const y = points[label].y + 5;
        picture.append(svg("text", { class: "caption", x: 4, y }, rowCaption(labels[label])));
    }
    for (const index of range(0, last + 1).filter((i) => steps[i].pass === pass))
        picture.append(...stepLines(arrangement, steps[index], index === last));
    for (const label of rows.flat().filter((label) => labels[label].step <= last))
        picture.append(labelChip(arrangement, label));
    return picture;
}

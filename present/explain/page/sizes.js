// The figures: a table that compares the forms, and a chart of the sizes at each vnode.
"use strict";

const CHART = { width: 1000, height: 300, left: 70, top: 30, bottom: 45 };

/** @param {Trial} trial */
function trialCells(trial) {
    if (!trial) return [html("td", { colspan: 4, class: "absent" }, "not built")];
    const figures = [trial.width, trial.peak, trial.nodes, trial.size];
    return figures.map((figure) => html("td", {}, figure.toLocaleString("en")));
}

/** @param {Comparison} comparison */
function comparisonRow({ form, vtree, trials }) {
    const heading = html("th", { scope: "row" }, form);
    return html("tr", {}, heading, html("td", {}, vtree), ...trials.flatMap(trialCells));
}

/** @param {number} largest A round distance between at most five grid lines that reach it. */
function gridStep(largest) {
    const power = 10 ** Math.floor(Math.log10(Math.max(largest / 5, 1)));
    const choices = [1, 2, 5].map((digit) => digit * power);
    return choices.find((step) => 5 * step >= largest) ?? 10 * power;
}

/** @param {number} x @param {string} style @param {string} text */
function legendEntry(x, style, text) {
    const swatch = svg("rect", { class: style, x, y: 2, width: 14, height: 14 });
    return svg("g", {}, swatch, svg("text", { class: "caption", x: x + 20, y: 14 }, text));
}

function drawChart() {
    const { width, height, left, top, bottom } = CHART;
    const largest = Math.max(1, ...page.bars.flatMap((bar) => [bar.states, bar.size]));
    const step = gridStep(largest);
    const lines = Math.ceil(largest / step);
    /** @param {number} value */
    const level = (value) => height - bottom - (value / (lines * step)) * (height - bottom - top);
    const chart = svg("svg", { viewBox: `0 0 ${width} ${height}` });
    for (const value of range(0, lines + 1).map((line) => line * step)) {
        const y = level(value);
        const text = value.toLocaleString("en", { notation: "compact" });
        chart.append(svg("line", { class: "grid", x1: left, x2: width, y1: y, y2: y }));
        chart.append(svg("text", { class: "tick", x: left - 8, y: y + 5 }, text));
    }
    const slot = (width - left) / page.bars.length;
    const captionEvery = Math.ceil(60 / slot);
    page.bars.forEach(({ states, size, id }, index) => {
        const x = left + index * slot;
        /** @param {string} style @param {number} at @param {number} share @param {number} y */
        const column = (style, at, share, y) => {
            const extent = { width: share * slot, height: level(0) - y };
            return svg("rect", { class: style, x: x + at * slot, y, ...extent });
        };
        const columns = [
            column("slot", 0, 1, top),
            column("states", 0.1, 0.4, level(states)),
            column("elements", 0.5, 0.4, level(size)),
        ];
        chart.append(svg("g", { "data-bar": index }, ...columns));
        if (index % captionEvery === 0)
            chart.append(svg("text", { x: x + slot / 2, y: level(0) + 18 }, `${id}`));
    });
    const each = page.vnodesPerBar > 1 ? `; a bar is the largest of ${page.vnodesPerBar}` : "";
    chart.append(
        svg("text", { x: (left + width) / 2, y: height - 5 }, `vnodes, from left to right${each}`),
        legendEntry(left, "states", "states while building"),
        legendEntry(left + 200, "elements", "elements in the diagram"),
    );
    return chart;
}

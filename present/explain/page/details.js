// Puts into words, and small pictures, whatever is picked: a vnode, a node, a label or a step.
"use strict";

const SETS_SHOWN = 8;
const LABELS_SHOWN = 4;
const ITEMS_SHOWN = 26;

const MEANING = {
    context: "all that the items decided so far mean for the rest",
    inside: "all that the items below the vnode mean for the rest",
    needs: "what the items below the vnode must still supply",
};

/** @param {number[]} items */
function setText(items) {
    const marks = items.slice(0, ITEMS_SHOWN).map((item) => page.items[item].mark);
    if (items.length > ITEMS_SHOWN) marks.push("…");
    return items.length ? `{${marks.join(", ")}}` : "∅";
}

/** @param {number} item */
function itemText(item) {
    const { name, mark } = page.items[item];
    return name === mark ? name : `${mark} = ${name.replaceAll(", ", ",\u00a0")}`;
}

/** @param {number} label */
function labelText(label) {
    const { number, vnode } = labels[label];
    if (vnode === NONE) return "the accepting label";
    return `label ${number + 1} at vnode ${page.vnodes[vnode].id}`;
}

/** @param {string} text */
function capitalized(text) {
    return text[0].toUpperCase() + text.slice(1);
}

/** @param {string} heading @param {Child[]} paragraphs */
function words(heading, ...paragraphs) {
    const body = paragraphs.map((text) => (typeof text === "string" ? html("p", {}, text) : text));
    return html("div", { class: "words" }, html("h3", {}, heading), ...body);
}

/** @param {string} heading @param {Step} step The state that it proposes. */
function stateCard(heading, step) {
    const texts = factsOf(step).map((fact) => fact.text);
    if (step.outcome === "pruned") texts.push(step.why);
    if (!texts.length) texts.push("nothing to remember");
    const list = html("ul", {}, ...texts.map((text) => html("li", {}, text)));
    const picture = plainGraph ? [markedGraph(marksOfStep(step))] : [];
    const caption = html("figcaption", {}, html("h4", {}, heading), list);
    return html("figure", { class: `card ${step.outcome}` }, ...picture, caption);
}

/** @param {number} label */
function labelCard(label) {
    return stateCard(capitalized(labelText(label)), steps[labels[label].step]);
}

/** @param {Bar} bar */
function barText({ states, nodes, size }) {
    const kept = `${counted(nodes, "node")} with ${counted(size, "element")}`;
    return `The builder held ${counted(states, "state")} here; the diagram keeps ${kept}.`;
}

/** @param {number} vnode */
function vnodeDetails(vnode) {
    const { id, left, right, item } = page.vnodes[vnode];
    const below = itemsBelow(vnode);
    const frontier = frontierOf(below).map((vertex) => page.vertices[vertex]);
    const bar = page.bars.find((bar) => bar.vnode === vnode);
    const split =
        item !== NONE
            ? `The leaf of ${itemText(item)}.`
            : `It splits its ${below.length} ${page.kind} into ${setText(itemsBelow(left))} ` +
              `for the primes and ${setText(itemsBelow(right))} for the subs.`;
    const paragraphs = [split];
    if (page.edges.length)
        paragraphs.push(`Frontier (${frontier.length}): ${frontier.join(", ") || "empty"}.`);
    const fixed = below.filter((item) => page.items[item].absent);
    if (fixed.length) paragraphs.push(`Faint, as lookahead removed them: ${setText(fixed)}.`);
    if (bar) paragraphs.push(barText(bar));
    return [words(`Vnode ${id}`, ...paragraphs)];
}

/** @param {number} node */
function labelsOf(node) {
    /** @param {number} label */
    const isHere = (label) => labels[label].vnode === decisionOf(node)?.vnode;
    const origins = page.recording.origins.filter((origin) => origin.node === node);
    if (!origins.length && page.recording.complete)
        return labelsPassedBy([...completionOf(node), ...setOf(node, 0n)]).filter(isHere);
    // Trimming makes labels at several vnodes into one node; those at its own come first.
    const all = [...new Set(origins.map((origin) => origin.label))];
    return all.sort((a, b) => Number(isHere(b)) - Number(isHere(a)));
}

/** @param {number} node @param {number[]} sources */
function originText(node, sources) {
    const { complete, origins, passes } = page.recording;
    if (!complete) return "Its label was not recorded.";
    const later = `The ${passes[passes.length - 1]} pass made it from other nodes`;
    if (!sources.length) return `${later}, so it has no label of its own.`;
    const meaning = MEANING[labels[sources[0]].view];
    if (!origins.some((origin) => origin.node === node))
        return `${later}. Its first set passed through this label, which says ${meaning}.`;
    if (sources.length === 1) return `Its label says ${meaning}.`;
    return `${counted(sources.length, "label")} became this one node. Each says ${meaning}.`;
}

/** @param {number} node @param {(set: number[]) => void} showSet */
function nodeDetails(node, showSet) {
    const decision = decisionOf(node);
    const sets = someSets(node, SETS_SHOWN).map((set) => button(setText(set), () => showSet(set)));
    if (!decision)
        return [words(`A terminal: ${counted(counts[node], "set")}`, html("p", {}, ...sets))];
    const { vnode, elements } = decision;
    const sources = labelsOf(node);
    const unused = ruledOutBy(node);
    return [
        words(
            `A node at vnode ${page.vnodes[vnode].id}: ${counted(counts[node], "set")} in ` +
                counted(elements.length, "element"),
            html("p", { id: "sets" }, ...sets, counts[node] > SETS_SHOWN ? " …" : ""),
            ...(unused.length ? [`In none of its sets: ${setText(unused)}.`] : []),
            originText(node, sources),
        ),
        ...sources.slice(0, LABELS_SHOWN).map(labelCard),
    ];
}

/** @param {number} node */
function fateText(node) {
    if (node === BOTTOM) return "It became ⊥: no solution passes through it.";
    if (node === EPSILON) return "It became ε, the family of the empty set alone.";
    if (decisionOf(node)) return `It became a node of ${counted(counts[node], "set")}.`;
    if (node === NONE) return "It became a node, which a later pass replaced.";
    if (node >= 2 + 2 * page.items.length) return "It became a node.";
    return `It became the terminal ${node % 2 ? "±" : ""}${page.items[itemOf(node)].mark}.`;
}

/** @param {number} label @param {(node: number) => void} pickNode */
function labelDetails(label, pickNode) {
    const arrivals = steps.filter((step) => step.to === label).length;
    const origins = page.recording.origins.filter((origin) => origin.label === label);
    const fates = [...new Set(origins.map((origin) => origin.node))].map((node) => {
        const link = decisionOf(node) ? button("Show it", () => pickNode(node)) : "";
        return html("p", {}, `${fateText(node)} `, link);
    });
    const about = `It says ${MEANING[labels[label].view]}. ${counted(arrivals, "step")} led to it.`;
    return [words(capitalized(labelText(label)), about, ...fates), labelCard(label)];
}

/** @param {Step} step */
function actionText({ from, with: other, item, chosen }) {
    const decision = item === NONE ? "" : `${chosen ? "take" : "leave out"} ${itemText(item)}`;
    if (other !== NONE) return `Join ${labelText(from)} with ${labelText(other)}.`;
    if (from === NONE)
        return decision ? `At its leaf, ${decision}.` : "Start with nothing decided.";
    return `From ${labelText(from)}, ${decision || `make a ${chosen ? "prime" : "sub"}`}.`;
}

/** @param {Step} step The items after its own that lookahead has left out on the way. */
function skipText({ from, with: other, vnode, item }) {
    if (other !== NONE || labels[from]?.view !== "context") return "";
    const before = [...decidedBy(labels[from]), item];
    const skipped = decidedBy({ view: "context", vnode }).filter((each) => !before.includes(each));
    return skipped.length ? ` Lookahead skips ${setText(skipped)}.` : "";
}

/** @param {Step} step */
function outcomeText({ outcome, to, why }) {
    if (outcome === "pruned") return `Pruned: ${why}.`;
    if (outcome === "skipped")
        return "Lookahead: the next item cannot be taken, so no node is made.";
    if (labels[to].vnode === NONE) return "Accepted: these choices are a solution.";
    if (outcome === "new") return `New: no label is like it, so it is ${labelText(to)}.`;
    return `Merged: it equals ${labelText(to)}, so the two share all that follows.`;
}

/** @param {Step} step */
function stepDetails(step) {
    const { passes } = page.recording;
    const pass = passes.length > 1 ? `Pass ${step.pass + 1} of ${passes.length}: ` : "";
    const outcome = html("p", { id: "outcome", class: step.outcome }, outcomeText(step));
    const sources = [step.from, step.with].filter((label) => label !== NONE);
    return [
        words(capitalized(pass + passes[step.pass]), actionText(step) + skipText(step), outcome),
        ...(step.outcome === "merged" ? [] : sources.map(labelCard)),
        stateCard("The candidate", step),
        ...(step.outcome === "merged" ? [labelCard(step.to)] : []),
    ];
}

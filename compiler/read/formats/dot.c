// DOT, through Graphviz's cgraph. Its parser and its messages are global, so one thread at a time
// uses it: the lock is held by a block, which lets go however it comes to be freed.
#include "compiler/read/graphs/graph_draft.h"

#include <cgraph.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

// cgraph's message callback takes no argument of ours, so these two cannot live in a context.
// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables)
static pthread_mutex_t cgraph_lock = PTHREAD_MUTEX_INITIALIZER;
static char complaint[256];
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

// About what cgraph allocates for each edge.
enum { EDGE_BYTES = 400 };

typedef struct session {
    zc_context *ctx;
    zc_span rest;           // of the text that cgraph is reading
    bool may_stop, stopped; // for a timeout or an interrupt
    Agraph_t *graph;
    size_t graph_count;
    bool ends_early;
    // The graph points to these for as long as it lives.
    Agiodisc_t input;
    Agdisc_t discipline;
} session;

static void end_session(void *block, size_t bytes) {
    (void)bytes;
    session *current = block;
    if (current->graph)
        agclose(current->graph);
    pthread_mutex_unlock(&cgraph_lock);
}

static int note_complaint(char *message) {
    size_t used = strlen(complaint);
    snprintf(complaint + used, sizeof complaint - used, "%s", message);
    return 0;
}

static void poll_context(zc_context *ctx, void *unused) {
    (void)unused;
    zc_poll(ctx);
}

// A failure must not jump over cgraph's frames, so it ends the text instead.
static int read_some(void *channel, char *buffer, int capacity) {
    session *current = channel;
    if (current->may_stop && zc_try(current->ctx, poll_context, NULL) != ZC_NO_FAILURE) {
        current->stopped = true;
        current->may_stop = false;
        current->rest.length = 0;
    }
    size_t bytes = ZC_MIN(current->rest.length, (size_t)capacity);
    memcpy(buffer, current->rest.data, bytes);
    current->rest = zc_span_after(current->rest, bytes);
    return (int)bytes;
}

// Returns how many graphs the text holds, and keeps the session's first. Reading to the end leaves
// nothing in the scanner's buffer for the next text.
static size_t read_graphs(session *current, zc_span text) {
    size_t count = 0;
    current->rest = text;
    for (Agraph_t *graph; (graph = agread(current, &current->discipline)); count++) {
        if (current->graph)
            agclose(graph);
        else
            current->graph = graph;
    }
    return count;
}

// A text that ends within a comment or a string may leave the scanner there, to swallow the next
// text. Returns whether this one did. HTML strings nest, at most `depth` deep.
static bool rescue_scanner(session *current, size_t depth) {
    size_t tries = 0;
    for (; tries < depth + 2 && !read_graphs(current, zc_span_of("graph {}")); tries++)
        read_graphs(current, zc_span_of(tries == 0 ? "*/" : tries == 1 ? "\"" : ">"));
    return tries > 0;
}

static void parse(session *current, const zc_text *text) {
    current->input = AgIoDisc;
    current->input.afread = read_some;
    current->discipline = AgDefaultDisc;
    current->discipline.io = &current->input;
    complaint[0] = '\0';
    agusererrf old_callback = agseterrf(note_complaint);
    agerrlevel_t old_level = agseterr(AGWARN);
    agsetfile(NULL);
    agreadline(1);
    current->may_stop = true;
    current->graph_count = read_graphs(current, (zc_span){text->data, text->length});
    current->may_stop = false;
    size_t complained = strlen(complaint);
    current->ends_early = rescue_scanner(current, text->length);
    complaint[complained] = '\0';
    agreseterrors();
    agseterr(old_level);
    agseterrf(old_callback);
}

// Warnings count too: they tell of a guess, such as splitting the name 2a in two.
static _Noreturn void reject_complaint(const zc_graph_draft *draft) {
    const char *place = strstr(complaint, " in line ");
    char *after = complaint + strlen(complaint);
    uint32_t line = place ? (uint32_t)strtoul(place + strlen(" in line "), &after, 10) : 0;
    zc_span before = place ? zc_span_between(complaint, place) : zc_span_of(complaint);
    zc_next_part(&before, ':');
    zc_span detail = {after, strcspn(after, "\n")};
    if (zc_span_starts(detail, " of "))
        detail = zc_span_of("; put it in double quotes");
    ZC_REJECT(draft, line, "%s%s", ZC_SHOW(zc_trim(before)), ZC_SHOW(detail));
}

// cgraph keeps no places, so a faulty value is looked up in the text.
static uint32_t line_with(zc_context *ctx, const zc_text *text, const char *key,
                          const char *value) {
    for (zc_lines lines = zc_lines_of(ctx, text); zc_next_line(&lines);)
        if (zc_span_has(lines.line, key) && zc_span_has(lines.line, value))
            return lines.number;
    return 0;
}

static void copy_attributes(zc_graph_draft *draft, const zc_text *text, void *object,
                            zc_owner_kind kind, uint32_t owner) {
    Agraph_t *graph = agroot(object);
    int type = kind == ZC_OF_EDGE ? AGEDGE : AGNODE;
    for (Agsym_t *symbol = NULL; owner != ZC_NONE && (symbol = agnxtattr(graph, type, symbol));) {
        const char *value = agxget(object, symbol);
        if (!value || !value[0] || strcmp(value, "\\N") == 0) // a label that repeats the name
            continue;
        uint32_t key = zc_draft_key(draft, kind, zc_span_of(symbol->name));
        zc_datum datum = zc_draft_datum(draft, zc_span_of(value));
        bool is_faulty = draft->uses[kind].data[key].is_weight && !datum.number && datum.text[0];
        zc_draft_set(draft, kind, owner, key, datum,
                     is_faulty ? line_with(draft->ctx, text, symbol->name, value) : 0);
    }
}

static int compare_age(const void *a, const void *b) {
    unsigned first = AGSEQ(*(Agedge_t *const *)a);
    unsigned second = AGSEQ(*(Agedge_t *const *)b);
    return (first > second) - (first < second);
}

static void copy_graph(zc_graph_draft *draft, const zc_text *text, Agraph_t *graph) {
    ZC_ARRAY(Agedge_t *) edges = {0};
    ZC_RESERVE(draft->ctx, edges, 1);
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
        uint32_t vertex = zc_draft_vertex(draft, zc_span_of(agnameof(node)), 0);
        copy_attributes(draft, text, node, ZC_OF_VERTEX, vertex);
        for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge))
            ZC_PUSH(draft->ctx, edges, edge);
    }
    qsort(edges.data, edges.count, sizeof *edges.data, compare_age);
    for (size_t i = 0; i < edges.count; i++) {
        Agedge_t *edge = edges.data[i];
        uint32_t u = zc_draft_mention(draft, zc_span_of(agnameof(agtail(edge))), 0);
        uint32_t v = zc_draft_mention(draft, zc_span_of(agnameof(aghead(edge))), 0);
        copy_attributes(
            draft, text, edge, ZC_OF_EDGE,
            zc_draft_edge(draft, u, v, agisdirected(graph) ? ZC_DIRECTED : ZC_UNDIRECTED, 0));
    }
    zc_free(draft->ctx, edges.data);
}

// cgraph's memory is not counted, so an untouched block of about its size stands in for it.
static void *reserve_for_cgraph(zc_context *ctx, const zc_text *text) {
    size_t edges = 0;
    for (size_t i = 1; i < text->length; i++)
        edges += text->data[i - 1] == '-' && (text->data[i] == '-' || text->data[i] == '>');
    return zc_resize(ctx, NULL, edges, EDGE_BYTES);
}

void zc_read_dot(zc_graph_draft *draft, const zc_text *text) {
    void *reserved = reserve_for_cgraph(draft->ctx, text);
    session *current = ZC_NEW(draft->ctx, session, 1);
    current->ctx = draft->ctx;
    pthread_mutex_lock(&cgraph_lock);
    zc_on_free(current, end_session);
    parse(current, text);
    if (current->stopped)
        zc_fail_again(draft->ctx);
    if (complaint[0])
        reject_complaint(draft);
    if (current->ends_early)
        ZC_REJECT(draft, zc_line_of(text->data, text->data + text->length),
                  "the file ends within a string or a comment");
    if (current->graph_count != 1)
        ZC_REJECT(draft, 0, "the file holds %zu graphs; it must hold one", current->graph_count);
    draft->has_free_names = true;
    copy_graph(draft, text, current->graph);
    zc_free(draft->ctx, current);
    zc_free(draft->ctx, reserved);
}

#include "present/draw/dot.h"

#include <math.h>

// Graphviz measures text with one font, and a viewer of SVG may have the other. They are as wide.
#define FONT "\"DejaVu Sans,Verdana,sans-serif\""

void zc_dot_begin(zc_context *ctx, zc_dot *dot, const char *header) {
    ZC_DOT(ctx, dot,
           "%s {\n"
           "  graph [fontname=" FONT ", fontsize=11, pad=0.15]\n"
           "  node [fontname=" FONT ", fontsize=14, style=filled, fillcolor=white]\n"
           "  edge [fontname=" FONT ", fontsize=14, arrowsize=0.6]\n",
           header);
}

void zc_dot_name(zc_context *ctx, zc_dot *dot, const char *name) {
    zc_string xml = {0};
    zc_append_escaped(ctx, &xml, *name ? name : " ", ZC_FOR_XML); // a label may not be empty
    // Even here Graphviz would replace \N by a node's name, and some versions stumble over ']'.
    for (const char *c = xml.data; *c; c++)
        zc_append(ctx, &dot->text, *c == '\\' ? "\\\\" : *c == ']' ? "&#93;" : (char[]){*c, '\0'});
    zc_free(ctx, xml.data);
}

void zc_dot_flush(zc_context *ctx, zc_dot *dot) {
    zc_poll(ctx);
    if (!dot->stream)
        return;
    fwrite(dot->text.data, 1, dot->text.count, dot->stream);
    dot->text.count = 0;
}

void zc_dot_legend(zc_context *ctx, zc_dot *dot) {
    const zc_captions *captions = dot->captions;
    if (!dot->legend || captions->marks == captions->names)
        return;
    zc_indexes edges = {0};
    for (uint32_t item = 0; item < captions->universe->named_count; item++)
        if (captions->marks[item] != captions->names[item])
            ZC_PUSH(ctx, edges, item);
    const uint32_t count = (uint32_t)edges.count;
    const uint32_t columns = (uint32_t)ceil(sqrt(count / 2.0));
    const uint32_t rows = (count + columns - 1) / columns;
    ZC_DOT(ctx, dot,
           "  label=<<table border=\"0\" cellspacing=\"0\" cellpadding=\"2\">\n"
           "    <tr><td height=\"14\"></td></tr>\n");
    for (uint32_t row = 0; row < rows; row++) {
        ZC_DOT(ctx, dot, "    <tr>");
        for (uint32_t i = row; i < count; i += rows) {
            const uint32_t item = edges.data[i];
            ZC_DOT(ctx, dot, "<td align=\"right\">  <b>%s</b></td><td align=\"left\">",
                   captions->marks[item]);
            zc_dot_name(ctx, dot, captions->names[item]);
            ZC_DOT(ctx, dot, "</td>");
        }
        ZC_DOT(ctx, dot, "</tr>\n");
    }
    ZC_DOT(ctx, dot, "  </table>>\n");
    zc_free(ctx, edges.data);
}

void zc_dot_end(zc_context *ctx, zc_dot *dot) {
    ZC_DOT(ctx, dot, "}\n");
    zc_dot_flush(ctx, dot);
}

// NetworkX ends each row of an edge list with the edge's attributes as a Python dictionary, such as
// {'weight': 1.5, 'colour': 'red'}.
#include "compiler/read/graphs/graph_draft.h"

// Takes what comes before `separator`, outside quotes and brackets, off `rest`.
static zc_span next_entry(zc_span *rest, char separator) {
    size_t length = 0;
    size_t depth = 0;
    for (char quote = 0; length < rest->length; length++) {
        char c = rest->data[length];
        if (quote && c == '\\' && length + 1 < rest->length)
            length++;
        else if (quote || zc_is_among(c, "'\""))
            quote = (char)(!quote ? c : c == quote ? 0 : quote);
        else if (c == separator && !depth)
            break;
        else
            depth = depth + zc_is_among(c, "([{") - (depth && zc_is_among(c, ")]}"));
    }
    zc_span entry = zc_trim((zc_span){rest->data, length});
    *rest = zc_span_after(*rest, ZC_MIN(length + 1, rest->length));
    if (zc_span_starts(entry, "np.") && entry.data[entry.length - 1] == ')') {
        entry.length--; // np.float64(1.5)
        zc_next_part(&entry, '(');
    }
    bool is_quoted = entry.length >= 2 && zc_is_among(entry.data[0], "'\"");
    return is_quoted ? (zc_span){entry.data + 1, entry.length - 2} : entry;
}

bool zc_read_dictionary(zc_graph_draft *draft, uint32_t edge, zc_span cell, uint32_t line) {
    if (cell.length < 2 || cell.data[0] != '{' || cell.data[cell.length - 1] != '}')
        return false;
    if (!zc_is_among(zc_trim(zc_span_after(cell, 1)).data[0], "'\"}")) // text such as {x}
        return false;
    for (zc_span rest = {cell.data + 1, cell.length - 2}; zc_trim(rest).length;) {
        zc_span key = next_entry(&rest, ':');
        if (!rest.length)
            ZC_REJECT(draft, line, "expected {'name': value, ...}, but found '%s'", ZC_SHOW(cell));
        zc_draft_set_text(draft, ZC_OF_EDGE, edge, key, next_entry(&rest, ','), line);
    }
    return true;
}

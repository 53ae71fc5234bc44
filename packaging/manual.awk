# Fills in the man page's template. Commands and options are taken from zc's help.

function replace(text, old, new,    at, done) {
    for (done = ""; (at = index(text, old)) > 0; text = substr(text, at + length(old)))
        done = done substr(text, 1, at - 1) new
    return done text
}

function roff(text) {
    sub(/^ +/, "", text)
    return "\\&" replace(replace(replace(text, "\\", "\\e"), "-", "\\-"), "'", "\\(aq")
}

# Adds a line of help to `options`, unless another command has had that option.
function note_option(line,    head) {
    if (match(line, /^  (-., |    )--[^ ]+( [^ ]+)?/)) {
        head = substr(line, 1, RLENGTH)
        line = substr(line, RLENGTH + 1)
        is_new = !(head in seen)
        seen[head] = 1
        if (is_new)
            options = options ".TP\n.B " roff(head) "\n"
    }
    if (is_new && line != "")
        options = options roff(line) "\n"
}

function print_command(name,    help, line, part) {
    help = zc " " name " --help"
    while ((help | getline line) > 0) {
        if (sub(/^Usage: /, "", line))
            print ".TP\n.B " roff(line)
        else if (line == "Options:")
            part = "options"
        else if (line == "Example:") {
            print ".IP\n.EX"
            part = "example"
        } else if (part == "options")
            note_option(line)
        else if (part == "" && match(line, /^  [^ ]+( [^ ]+)*  /))
            print ".br\n.B " roff(substr(line, 1, RLENGTH - 2)) "\n\\- " roff(substr(line, RLENGTH))
        else if (line != "")
            print roff(line)
    }
    print ".EE"
    if (close(help) != 0)
        exit 1
}

$0 == "@COMMANDS@" {
    overview = zc " --help"
    while ((overview | getline) > 0) {
        if (/^Commands:/ || /^$/)
            listing = /^Commands:/
        else if (listing)
            print_command($1)
    }
    if (close(overview) != 0)
        exit 1
    next
}

$0 == "@OPTIONS@" {
    printf "%s", options
    next
}

{
    line = replace(replace($0, "@docdir@", docdir), "@pkgdatadir@", pkgdatadir)
    print replace(line, "@VERSION@", version)
}

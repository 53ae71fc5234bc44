// Every threshold and weight that chooses between exact methods, or prices a vtree. A bad value
// costs time or size, and never changes an answer. Each group says where its values come from:
//
// - Fitted: adjusted until estimates matched measurements. The tree has no script that repeats it.
// - By trial: set by hand, with the problems named in view.
// - Not fitted: a round number, or one whose origin is not on record.
//
// Sizes of batches, tasks and buffers stay beside their code. Include this file only from .c files.
#ifndef ZC_RUNTIME_TUNING_H
#define ZC_RUNTIME_TUNING_H

// ---- Presolve

// When the SAT solver is asked for the backbone. Not fitted.
enum {
    ZC_SAT_NARROW_WIDTH = 14,      // up to this width, compiling is quicker than asking
    ZC_SAT_HOPELESS_WIDTH = 40,    // from this width on, anything is worth a try
    ZC_SAT_MOST_ITEMS = 1 << 17,   // beyond, each call of the solver is slow
    ZC_SAT_MOST_EFFORT = 1 << 20,  // in conflicts
    ZC_SAT_WIDTH_PER_DOUBLING = 8, // of the effort for each item
};

// Tightness is the share of a random set's bits that the constraints take away. By trial on grids:
// it is 0.7 for Hamiltonian cycles, less for other cycles, and about 1 for published Slitherlinks
// and Masyu.
#define ZC_SAT_TIGHT 0.8
#define ZC_SAT_SLIGHTLY_TIGHT 0.6

// What a graph constraint on chosen vertices adds to the tightness: connectivity, as counted on
// grids, and a test of each component, not fitted. A partition's frontier counts several times.
#define ZC_SAT_TIGHTNESS_OF_CONNECTED 0.2
#define ZC_SAT_TIGHTNESS_OF_TESTS 0.6
enum { ZC_SAT_WIDTH_OF_CONNECTED = 2, ZC_SAT_WIDTH_OF_TESTS = 8 };

// Rounds of cuts for each assignment, once a second solution is known. By trial on a large loop
// puzzle with a few clues missing.
enum { ZC_SAT_ROUNDS_ONCE_AMBIGUOUS = 4 };

// Encodings, and the price of a call. Not fitted.
enum {
    ZC_SAT_SHORT_COUNTER = 5,             // operands, up to which a counter is a truth table
    ZC_SAT_UNARY_SUMS = 1 << 18,          // partial sums in unary, over all counters
    ZC_SAT_MOST_COLOUR_CLAUSES = 1 << 22, // that tell several paths apart
    ZC_SAT_CALL_EFFORT = 4,               // in conflicts
    ZC_SAT_CLAUSES_PER_EFFORT = 2048,     // and one more for each so many clauses
};

// The literals that describe the components around anchors. Not fitted.
enum {
    ZC_SAT_ANCHOR_LITERALS = 1 << 21,     // over all anchors
    ZC_SAT_MOST_FOR_ONE_ANCHOR = 1 << 16, // its reach times its size; beyond, cuts test it
    ZC_SAT_MOST_OWNERS_APART = 32,        // of one vertex, that exclude one another pair by pair
};

// How many targets of reaches() get a cut of their own in each round. Not fitted.
enum { ZC_SAT_TARGET_CUTS = 4 };

// When tests of connected() and separated() share one partition. Not fitted.
enum { ZC_PAIR_TESTS_WORTH_SHARING = 4, ZC_PAIR_TEST_MOST_VERTICES = 8 };

// A sum over a component with more values is taken off the blocks, if there are few components.
// Not fitted.
enum { ZC_BLOCK_MOST_SUMS = 128, ZC_MOST_COMPONENT_COLOURS = 8 };

// Colours that can be swapped multiply the states, unless bounds prune them. Fitted on weighted
// grids of 25 to 42 cells in 2 to 6 parts.
enum { ZC_MOST_FREE_COLOURS = 1 };

// Up to so many components, their number prunes more than it costs. Fitted on grids in equal parts.
enum { ZC_FEW_COMPONENTS = 2 };

// The search for a period in such a sum. Not fitted.
enum { ZC_PERIODIC_MOST_SUMS = 1 << 14, ZC_PERIODIC_LONGEST = 64 };

// The conflicts spent on proving that the visible items decide the hidden ones. Not fitted.
enum { ZC_HIDDEN_PROOF_EFFORT = 5000 };

// Trimming by reach searches the graph twice for each budget and pair of ends. Not fitted.
enum { ZC_REACH_MOST_BUDGETS = 4, ZC_REACH_MOST_PAIRS = 32 };

// ---- One solution without a diagram

// The SAT solver's effort, in conflicts, before a diagram is built instead. Not fitted.
enum {
    ZC_SOLVE_EFFORT = 20000,
    ZC_SOLVE_EFFORT_PER_PRESOLVE = 8, // or so many times what the backbone would be worth
    ZC_SAT_LONE_EFFORT = 20000,       // of a refutation, before a second searcher joins in
    ZC_SAT_ROUND_CONFLICTS = 1000,    // between their swaps
    ZC_SAT_LONGEST_SHARED = 12,       // a clause taken in is never dropped, so long ones do not pay
    ZC_PUZZLE_EFFORT_PER_ITEM = 20,
    ZC_PUZZLE_PAIRS_PER_EFFORT = 200, // with --first, and for a proof: one more for so many pairs
};

// Further conflicts for each solution that `list -n` asks for. Not fitted.
enum { ZC_LIST_EFFORT_EACH = 100 };

// ---- Bounds
//
// A unit of work is about one state of an engine. By trial on some cases of the `optima`, `tours`,
// `steiner` and `districts` suites, unless a group says otherwise.

// With no more items, or no more estimated work, the whole family is built.
enum {
    ZC_BOUNDS_FEW_ITEMS = 20,
    ZC_BOUNDS_CHEAP_WORK = 1 << 20,
    ZC_BOUNDS_CHEAP_WORK_PER_ITEM = 128,
    ZC_BOUNDS_TRUSTED_WIDTH = 24, // unless the vtree is wider, where a low estimate may be wrong
    ZC_BOUNDS_FAMILY_FACTOR = 8,  // and later, once it is at most so many times what has been spent
};

// What is kept of a model's demands. Not fitted.
enum {
    ZC_BOUNDS_MOST_CASES = 64,       // of a choice between graph constraints
    ZC_BOUNDS_MOST_VISITS = 7,       // of a route; every order of them is tried
    ZC_BOUNDS_MOST_FURTHER_SETS = 8, // of terminals, or of vertices to keep apart
};

// The turns that diagrams and branching take.
enum {
    ZC_BOUNDS_FIRST_ALLOWANCE = 1 << 18,
    ZC_BOUNDS_DIRECT_WORK = 1 << 20, // after which direct prices are not enough
    ZC_BOUNDS_DIVE_WORK = 1 << 20,   // at least, for the search with no threshold
    ZC_BOUNDS_UNDERDOG_DIVISOR = 8,  // of the allowance, while a guided search is in the lead
    ZC_BOUNDS_SUPPORT_DIVISOR = 4,   // and for a pass over the items that the relaxation uses
    ZC_BOUNDS_MOST_POOLED = 4096,    // solutions that one search looks for
};

// After each turn with so much allowance that leaves no solution known, the SAT solver seeks any.
enum { ZC_BOUNDS_ANY_SOLUTION_WORK = 1 << 20, ZC_BOUNDS_WORK_PER_CONFLICT_FOR_ANY = 1 << 10 };

// What other steps are worth in work.
enum {
    ZC_BOUNDS_MERGES_DIVISOR = 8, // of the root of a vnode's states, for the merges of each
    ZC_BOUNDS_WORK_PER_CONFLICT = 1 << 14,
    ZC_BOUNDS_SEARCH_STEPS_PER_WORK = 4, // of the search for a vtree
    ZC_BOUNDS_STEPS_PER_WORK = 16,       // of a search in a graph
    ZC_BOUNDS_ROUND_WORK_PER_ITEM = 32,
    ZC_BOUNDS_PLAN_WORK_PER_ITEM = 256, // that is left
    ZC_BOUNDS_BUDGET_WORK_PER_STATE = 8,
    ZC_THINNING_WORK_PER_STATE = 3,
    ZC_THINNING_STEPS_PER_WORK = 64,
    ZC_GUIDED_STEPS_PER_WORK = 2,
    ZC_LP_RUN_WORK = 1000,
    ZC_LP_COEFFICIENTS_PER_LINE = 8, // a line is a row or a column
};
#define ZC_LP_START_WORK 2.0      // for each line, in each run
#define ZC_LP_ITERATION_WORK 0.08 // and in each iteration

// The threshold first rises so as to free a few items. Its rise is doubled while the work of a
// round grows slowly, and halved if that grows fast.
enum {
    ZC_BOUNDS_FIRST_FREED = 8,
    ZC_BOUNDS_NOISE = 1 << 16, // a smaller scaled price comes from rounding
    ZC_BOUNDS_SLOW_GROWTH = 2,
    ZC_BOUNDS_FAST_GROWTH = 5,
};
#define ZC_BOUNDS_NO_GROWTH 1.25 // below which it is doubled twice

// The SAT solver takes a turn if no set costs or gains more. Its share is fitted on small colouring
// and labelling problems.
enum { ZC_BOUNDS_SAT_MOST_COST = 1024, ZC_BOUNDS_SAT_WORK_PER_CONFLICT = 1 << 7 };

// A guided search raises its reach by more, once an iteration's work grows by less than this.
#define ZC_GUIDED_SLOW_GROWTH 2.0

// Summaries are thinned to a representative set before a merge with so many partners, or once they
// have grown by this factor.
enum { ZC_THINNING_FEW_STATES = 16, ZC_THINNING_PARTNERS = 8, ZC_THINNING_MOST_ROWS = 1 << 16 };
#define ZC_THINNING_GROWTH 1.5

// The allowance of a pass for the cheapest set, by its estimated work.
enum {
    ZC_CHEAPEST_WORK_PER_MERGE = 1,
    ZC_CHEAPEST_PATIENCE =
        4,                  // so many allowances are waited for; beyond, it gets this share of one
    ZC_CHEAPEST_MARGIN = 4, // times the estimate, if it is waited for
};

// The subgradient search that folds side constraints into direct prices.
enum {
    ZC_FOLDING_ROUNDS = 300,
    ZC_FOLDING_ASCENT_ROUNDS = 10,
    ZC_FOLDING_TREE_ROUNDS = 30,
    ZC_FOLDING_PATIENCE = 4
};
#define ZC_FOLDING_MARGIN 0.05    // of the target at first, as a share of the cost
#define ZC_FOLDING_PRECISION 1e-4 // the share of that at which it stops

// Terminals are few if the trees to all their subsets take no more steps. Not fitted.
enum { ZC_FEW_TERMINALS_MOST_STEPS = 1 << 27, ZC_FEW_TERMINALS_STEPS_PER_EDGE = 32 };

// The linear relaxation.
enum {
    ZC_LP_MOST_FLOWS = 4,     // legs or visits of a route that get a flow,
    ZC_LP_SPARSE_DEGREE = 12, // if the mean degree is no higher
    ZC_LP_MOST_SIDES = 8,     // vertices of a set that are kept apart
    ZC_LP_MOST_SEEDED_COEFFICIENTS = 1 << 22,
    ZC_LP_NESTED_CUTS = 4,  // for one vertex in one round
    ZC_LP_NODE_ROUNDS = 3,  // of cuts, below the root
    ZC_LP_MOST_STALLS = 30, // rounds in which the bound does not rise by ZC_LP_LEAST_RISE
    ZC_LP_IDLE_RUNS = 10,   // after which a slack cut is dropped,
    ZC_LP_IDLE_CUTS = 20,   // once there are so many,
    ZC_LP_IDLE_DIVISOR = 8, // and this share of the rows more
    ZC_LP_GAIN_FLOOR_DIVISOR = 100,
};
#define ZC_LP_LEAST_RISE 1e-7
#define ZC_LP_LEAST_VIOLATION 1e-3 // of a cut

// First-order steps take over the root once a round of cuts costs the simplex so many of their
// runs.
enum {
    ZC_FIRST_ORDER_TAKEOVER_RUNS = 3,
    ZC_FIRST_ORDER_STEPS = 200,        // in a run
    ZC_FIRST_ORDER_WORK_PER_ENTRY = 2, // of the program, in a run
    ZC_FIRST_ORDER_IDLE_RUNS = 12,     // after which a cut is dropped
    ZC_FIRST_ORDER_WINDOW = 25,        // runs, over which the bound must rise
};
#define ZC_FIRST_ORDER_LEAST_RISE 0.01 // as a share of all that it has risen under these steps
#define ZC_FIRST_ORDER_STILL 1e-4      // the same share for a run that finds no cut
#define ZC_FIRST_ORDER_ADAPTATION 0.2  // the share by which the balance follows one run
#define ZC_FIRST_ORDER_VIOLATION 0.05  // of a cut, at first; it is divided by 4 at each stall
#define ZC_FIRST_ORDER_SUPPORT 0.02    // a smaller value counts as 0

// Bounds for a required limit on a sum. Not fitted.
enum {
    ZC_TRIM_FEW_ITEMS = 64,
    ZC_TRIM_MOST_BUDGETS = 2,
    ZC_TRIM_WORK_DIVISOR = 64, // of the family's estimated work, for the simplex
    ZC_TRIM_MOST_WORK = 1 << 24,
};

// ---- The IR

// A counter with more items, or more sums, than these becomes the budget. Not fitted.
enum { ZC_LOCAL_COUNTER_ITEMS = 32, ZC_LOCAL_COUNTER_SUMS = 64 };

// After the first budget, which prunes, only a counter with more sums becomes another. Not fitted.
enum { ZC_FURTHER_BUDGET_SUMS = 4096, ZC_MOST_BUDGETS = 16 };

// ---- The plan

// A histogram that may have more values is read off a diagram, which keeps only those that occur.
// Not fitted.
enum { ZC_CARRIED_HISTOGRAM_LENGTH = 4096 };

// With no more items, exact counts are seldom longer than the rough ones of shares.c. Not fitted.
enum { ZC_EXACT_SHARES_MOST_ITEMS = 2048 };

// With no more sums, a budget can be one more conjunct. Not fitted.
enum { ZC_SMALL_BUDGET_SUMS = 33 };

// Subsetting follows the diagram of its first pass if that is small, or if reduction left less than
// this share of its nodes. Not fitted.
enum { ZC_SMALL_FILTER_NODES = 10000 };
#define ZC_FILTER_SHARE 0.8

// The states allowed to merging search, when it is tried against top-down construction. Not fitted;
// the case behind it is queens.
enum { ZC_MERGING_TRIAL_STATES = 1 << 19 };

// Sets of at most so many items are tried one by one, if that takes fewer steps than the family is
// estimated to, and no more than these. Not fitted.
enum { ZC_SMALL_SET_ITEMS = 12, ZC_SMALL_SET_STEPS_TO_KEEP = 128 };
#define ZC_SMALL_SET_MOST_STEPS 4e9

// What counting by length may spend. By trial on the instances of the `icgca` suite.
enum {
    ZC_LENGTH_QUICK_STATES = 1 << 20, // before any vtree is sought
    ZC_LENGTH_MERGES_PER_STATE = 64,  // afterwards, of those that the vtree is expected to need
    ZC_LENGTH_STATE_SIZE = 4,         // in other engines' states, for what fits in memory
};

// For warnings. Not fitted.
enum {
    ZC_STATE_BYTES = 32,
    ZC_LONG_COUNT_BITS = 28,
    ZC_HOPELESS_EVIDENCE = 1 << 21, // states, which take about a second to reach
    ZC_HOPELESS_MEMORY_SHARE = 256, // or else one in so many of those that fit
};
#define ZC_ANY_MACHINES_BYTES 1e12

// ---- The price of a vtree
//
// Fitted to the states and merges that the engines counted in real builds, unless a group says
// otherwise. Which builds is not on record.

// The factor by which one more frontier vertex multiplies the states.
#define ZC_NET_MATE_STATES 4.5
#define ZC_NET_MATE_PASSED_STATES 3.8 // if it must be visited
#define ZC_NET_MATE_END_STATES 2.6
#define ZC_NET_ENDS_APART_STATES 2.2 // not for a vertex, but for a cut between a path's ends
#define ZC_NET_PARTITION_STATES 3.6
#define ZC_NET_UNTOUCHED_STATES 1.3 // on top of that, if only some blocks must be joined

// The power of a counter's states that counts beside a partition on the same items.
#define ZC_NET_INDEPENDENCE 0.75

// Not fitted.
#define ZC_NET_NOTE_STATES 1.5 // on top of a partition's, if its blocks have notes
#define ZC_NET_CLOSURE_STATES 6.0
enum {
    ZC_NET_BUDGET_STATES = 2,
    ZC_NET_LOCAL_STATES = 8,   // a gate with more is priced as a counter
    ZC_NET_INHERITED_PINS = 8, // of an operand; of more a gate takes one, so nets stay linear
    ZC_TIE_MOST_EDGES = 2,     // an edge's own item, and its indicator in a subgraph
    ZC_TIE_MOST_UNITS = 4,
};

// The share of a mate's bits that is left when one side has only one of its edges.
#define ZC_COST_MATE_ONE_INSIDE 0.75
#define ZC_COST_MATE_ONE_OUTSIDE 0.86

// The chance that two summaries agree on a mate, as a power of its states, when 0, 1 or 2 of the
// sides have several of its edges. It is open if it has other edges outside.
#define ZC_COST_CLOSED_MATE_AGREEMENT 0, -0.3, -0.55
#define ZC_COST_OPEN_MATE_AGREEMENT 0, -0.07, -0.21

// From 0, to price the pairs that a merge tries, to 1, to price the elements that it keeps.
#define ZC_COST_PARTITION_SYMMETRY 0.2
#define ZC_COST_MATE_SYMMETRY 0.7

// The first few vertices of a frontier are nearly free, up to about so many bits.
#define ZC_COST_FREE_BITS 6

// The factor on the bits of a merge off the spine, where a label is a set of summaries.
#define ZC_COST_OFF_SPINE 1.1

// The bits by which a merge on a branching vtree is slower than a step of frontier search.
#define ZC_COST_BRANCHING_COUNT 0.9
#define ZC_COST_BRANCHING_SEPARATORS 0.6
#define ZC_COST_BRANCHING_SUMMARIES 1.1
#define ZC_COST_BRANCHING_LOCAL 1.5

// A small diagram bears only a share of those bits. It rises to 1 between 2^13 and 2^20 merges.
#define ZC_COST_BRANCHING_LEAST_SHARE 0.15
enum { ZC_COST_BRANCHING_FROM_BITS = 13, ZC_COST_BRANCHING_RISE_BITS = 7 };

// What connectivity multiplies the states of a separator's vertex by.
#define ZC_COST_SEPARATOR_CONNECTIVITY 1.6

// The elements for each state of a separator's vertex, with one subtree below it and with more.
#define ZC_COST_CHAIN_ELEMENTS 2
#define ZC_COST_FORK_ELEMENTS 3.5

// The bits of a side that holds one end of one of several paths, or both. With more paths than
// the limit, they share the discount. Fitted on seven Numberlinks, which `make bench` leaves out.
#define ZC_COST_ONE_END_BITS (-0.1F)
#define ZC_COST_BOTH_ENDS_BITS (-0.27F)
enum { ZC_COST_MOST_DISCOUNTED_PATHS = 16 };

// Not fitted.
enum {
    ZC_COST_WIDE_NET_PINS = 256,    // a net with more says nothing of which items are near
    ZC_COST_LARGEST_CLIQUE = 16,    // of the primal graph; a larger net is priced as a counter
    ZC_COST_HUB_DEGREE = 512,       // beyond, a vertex is priced without its neighbours
    ZC_COST_NETS_PER_EXCLUSION = 3, // with fewer, edges are taken to exclude pairs of values
};

// ---- The search for a vtree

// Its steps, for each estimated merge and for the square root of their number. By trial on large
// grids, where longer searches took more time than they saved.
#define ZC_SEARCH_STEPS_PER_MERGE 0.6
#define ZC_SEARCH_STEPS_PER_ROOT 6000
#define ZC_SEARCH_COUNT_STEPS_PER_MERGE 0.03
#define ZC_SEARCH_COUNT_STEPS_PER_ROOT 1500

// Bounds on those steps. Not fitted.
enum {
    ZC_SEARCH_SMALL_STEPS = 2500000,      // that even a small diagram is worth
    ZC_SEARCH_SMALL_STEPS_PER_PAIR = 400, // of items, if that is less
    ZC_SEARCH_MOST_STEPS = 400000000,
    ZC_SEARCH_MOST_STEPS_PER_PAIR = 3000,
    ZC_SEARCH_BEYOND_REACH_BITS = 33, // of merges; from here on the most steps are divided
    ZC_SEARCH_BEYOND_REACH_DIVISOR = 4,
};

// When it stops after the first orders. Not fitted.
enum {
    ZC_SEARCH_FEW_STATES_BITS = 2,
    ZC_SEARCH_HOPELESS_BITS = 200,
    ZC_SEARCH_LONG_ITEMS = 2000,
    ZC_SEARCH_NARROW_MERGES_PER_ITEM = 128,
};

// Its rounds. Not fitted.
enum {
    ZC_SEARCH_FIRST_STEPS_PER_ITEM = 300,
    ZC_SEARCH_ROUND_GROWTH = 3,
    ZC_SEARCH_TRIAL_ROUNDS = 3,    // that a tree always gets, since its start says little
    ZC_SEARCH_START_DIVISOR = 8,   // of an attempt's steps, for the eliminations before annealing
    ZC_SEARCH_LARGEST_CLIQUE = 12, // of nets that share an item
    ZC_SEARCH_SPARSE_DEGREE = 6,   // up to which the primal graph's edges are searched too,
    ZC_SEARCH_LEAST_STEPS_PER_ARC = 500, // given so many steps
};
// The share by which a kind's bits may exceed the best kind's in the first round.
#define ZC_SEARCH_CONTENDER_MARGIN 0.15

// Annealing, sifting and beam search. Not fitted.
#define ZC_ANNEAL_TEMPERATURE 0.35 // at first, in bits
#define ZC_SIFT_TEMPERATURE 3.0    // at first, in the states at the item's place
#define ZC_BEAM_MOST_FADING 0.8    // the weight that a cut keeps from one move to the next
enum {
    ZC_ANNEAL_PHASES = 4, // each of which may move the spine
    ZC_ANNEAL_BRANCH_SPARE_WIDTH = 6,
    ZC_ANNEAL_SEPARATOR_SPARE_WIDTH = 8,
    ZC_SIFT_REACH = 24, // places to either side
    ZC_BEAM_MOST_PREFIXES = 4096,
    ZC_BEAM_MOVES_KEPT = 3, // of each prefix
};

// When min-fill falls back on degrees. Not fitted.
enum {
    ZC_FILL_MOST_DEGREE = 48, // above it, the fill is not counted but assumed
    ZC_FILL_HOPELESS_DEGREE = 1000,
    ZC_FILL_BASE_STEPS = 60000000,
    ZC_FILL_STEPS_PER_EDGE = 2000,
};

// ---- The machine

// A conjunct within these becomes tables or a factor; any other is run as a circuit. Not fitted.
enum {
    ZC_PRECOMPILE_MOST_ITEMS = 4096,
    ZC_PRECOMPILE_MOST_STATES = 320,
    ZC_PRECOMPILE_PAIRS_PER_STATE = 128,
};

// Not fitted.
enum {
    ZC_LEAF_MOST_GUESSES = 16,      // items that a leaf guesses; each doubles its summaries
    ZC_MATES_VECTOR_BATCH = 4,      // a smaller batch does not repay the set-up of the AVX2 merge
    ZC_DISTANCES_MOST_POINTS = 128, // beyond these, a length limit does not prune by distances
    ZC_DISTANCES_MOST_ENTRIES = 1 << 26,
};

// ---- The engines

// Blocks of levels, which groups of states cross within the cache. Not fitted.
enum {
    ZC_GROUP_STATES = 8192, // aimed at; a lone group ends its block once it has more
    ZC_BLOCK_FEWEST_ITEMS = 3,
    ZC_BLOCK_MOST_ITEMS = 32,
    ZC_BLOCK_MOST_DOUBLINGS = 2, // of a group's states
    ZC_COUNT_LONGEST_RUN = 3,    // of items that a count decides between two look-ups
};

// States are grouped by their whole key if digits leave one group with more than a third of them,
// and eight times too many. Not fitted.
enum { ZC_UNEVEN_GROUP_DIVISOR = 3, ZC_UNEVEN_GROUP_FACTOR = 8 };

// Among ranks. Not fitted.
enum {
    ZC_GROUPS_PER_THREAD = 16,         // if that makes more groups than one process would have
    ZC_ROUND_WORDS = 1 << 17,          // that one thread deals in a round: they stay in its cache
    ZC_ROUND_WORDS_PER_RANK = 1 << 12, // or more, so that no message is tiny
    ZC_MOST_LANES = 16,                // threads of a rank that deal at once
    ZC_SHARE_LEEWAY_DIVISOR = 7, // of the mean pace, for how far a rank's share follows its own
};
#define ZC_PACE_LEAST_SECONDS 0.1 // of a block, for its pace to be believed

// By default a checkpoint is saved after so many seconds, or after so many times as long as the
// last saving took, whichever is later. Not fitted.
enum { ZC_SAVING_LEAST_INTERVAL = 30, ZC_WORK_PER_SAVING = 20 };

// A checkpoint's parcels: each has a checksum, and one rank reads it. Not fitted.
enum { ZC_SAVED_PARCEL_WORDS = 1 << 19 };

// Frontier search skips no state at every 16th level, if so many branches wait. Not fitted.
enum { ZC_WAITING_CHECK_LEVELS = 16, ZC_WAITING_PER_STATE = 4, ZC_WAITING_SPARE = 8 };

// Sorting into buckets costs more than trying each summary against so many others. Not fitted.
enum { ZC_UNSORTED_PARTNERS = 4 };

// When top-down construction gives way to merging search. Not fitted; one case behind it is queens.
enum {
    ZC_PRODUCT_ALLOWED_BITS = 10, // of a label's elements, however few items are below its vnode
    ZC_WARY_ELEMENTS = 1 << 18,   // at a vnode,
    ZC_WARY_ELEMENTS_EACH = 16,   // and for each of its labels
};

// Counting by length forecasts its states, and gives up if they pass its allowance. By trial on the
// instances of the `icgca` suite of `make bench`.
enum {
    ZC_LENGTH_MOST_EDGES = 1023,      // of a path; not fitted
    ZC_LENGTH_FINISHING_EDGES = 4,    // the last few are cheaper to count on the spot than to store
    ZC_LENGTH_GROWTH_DIVISOR = 4,     // of the other lengths, for those that keep up the growth
    ZC_LENGTH_TRUST_DIVISOR = 64,     // of the allowance, for what is spent before it is believed
    ZC_LENGTH_EARLY_STATES = 512,     // or after so many,
    ZC_LENGTH_EARLY_EXCESS = 1000000, // if it is so many times too high
};

// A product of weight polynomials is gathered in an array within these. Not fitted.
enum { ZC_DENSE_ENTRIES_PER_PAIR = 3, ZC_DENSE_MOST_ENTRIES = 1 << 24 };

#endif

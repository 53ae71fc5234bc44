% Nurikabe for clingo. The board is cell/1 and clue/2; a clue of `any` has no size.
next((R,C),(R+DR,C+DC)) :- cell((R,C)), cell((R+DR,C+DC)), (DR,DC) = (0,1;1,0;0,-1;-1,0).
{ sea(V) } :- cell(V), not clue(V,_).
:- sea((R,C)), sea((R+1,C)), sea((R,C+1)), sea((R+1,C+1)).

% Islands grow from their clues, no further than their sizes allow.
near((R,C),(S,D)) :- clue((R,C),N), cell((S,D)), |R-S| + |C-D| < N.
island(K,K) :- clue(K,_).
island(K,V) :- island(K,U), next(U,V), near(K,V), not sea(V).
:- island(K,U), next(U,V), not near(K,V), not sea(V).
:- cell(V), not sea(V), not 1 { island(K,V) } 1.
:- clue(K,N), N != any, not N { island(K,V) } N.

% The sea is reached from its first cell.
width(W) :- W = #max { C : cell((1,C)) }.
follows((R,C),(R,C+1)) :- cell((R,C)), cell((R,C+1)).
follows((R,W),(R+1,1)) :- width(W), cell((R,1)), cell((R+1,1)).
dry_before((1,1)).
dry_before(V) :- dry_before(U), follows(U,V), not sea(U).
reached(V) :- dry_before(V), sea(V).
reached(V) :- reached(U), next(U,V), sea(V).
:- sea(V), not reached(V).

% Yin-Yang for clingo. The board is cell/1 and clue/2, with a stone of each colour.
next((R,C),(R+DR,C+DC)) :- cell((R,C)), cell((R+DR,C+DC)), (DR,DC) = (0,1;1,0;0,-1;-1,0).
1 { stone(V,(b;w)) } 1 :- cell(V).
:- clue(V,K), not stone(V,K).
:- stone((R,C),K), stone((R+1,C),K), stone((R,C+1),K), stone((R+1,C+1),K).

% Each colour is reached from its first clue, or if it has none from its first stone.
reached(V,K) :- K = (b;w), V = #min { U : clue(U,K) }.
reached(V,K) :- stone(V,K), not clue(_,K), not stone(U,K) : cell(U), U < V.
reached(V,K) :- reached(U,K), next(U,V), stone(V,K).
:- stone(V,K), not reached(V,K).

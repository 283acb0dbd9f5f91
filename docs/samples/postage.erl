-module(postage).
-export([total/1]).

total(Parcels) -> lists:sum([rate(Grams) || Grams <- Parcels]).

%% ANCHOR: rate
rate(Grams) when Grams =< 100 -> 85;
rate(_Grams) -> 160.
%% ANCHOR_END: rate

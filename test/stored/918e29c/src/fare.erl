%% @doc Prices of crossings.
-module(fare).
-export([return/1]).

%% @doc The price of a return ticket.
%% ```
%% 1> fare:return(10).
%% 18
%% '''
-spec return(integer()) -> integer().
return(Single) -> 2 * Single - 2.

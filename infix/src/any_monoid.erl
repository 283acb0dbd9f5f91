%% @doc Booleans under `orelse': a fold is true when some element is.
%%
%% ```
%% 1> any_monoid /monoid:fold/ [true, false].
%% true
%% '''
-module(any_monoid).
-behaviour(monoid).

-export([empty/0, append/2]).

%% @doc Returns `false'.
-spec empty() -> false.
empty() ->
    false.

%% @doc Returns whether either is true.
-spec append(A :: boolean(), B :: boolean()) -> boolean().
append(A, B) ->
    A orelse B.

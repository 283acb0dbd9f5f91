%% @doc Lists, and so strings, under concatenation.
%%
%% ```
%% 1> "in" *list_monoid* "fix".
%% "infix"
%% '''
-module(list_monoid).
-behaviour(monoid).

-export([empty/0, append/2]).

%% @doc Returns the empty list.
-spec empty() -> [].
empty() ->
    [].

%% @doc Joins two lists.
-spec append(A :: list(), B :: list()) -> list().
append(A, B) ->
    A ++ B.

%% @doc Booleans under `andalso': a fold is true when every element is.
%%
%% ```
%% 1> all_monoid /monoid:fold/ [true, false].
%% false
%% '''
-module(all_monoid).
-behaviour(monoid).

-export([empty/0, append/2]).

%% @doc Returns `true'.
-spec empty() -> true.
empty() ->
    true.

%% @doc Returns whether both are true.
-spec append(A :: boolean(), B :: boolean()) -> boolean().
append(A, B) ->
    A andalso B.

%% @doc Numbers under multiplication. With floats the laws hold only up to rounding.
%%
%% ```
%% 1> product_monoid /monoid:fold/ [1, 2, 3, 4].
%% 24
%% '''
-module(product_monoid).
-behaviour(monoid).

-export([empty/0, append/2]).

%% @doc Returns one.
-spec empty() -> 1.
empty() ->
    1.

%% @doc Multiplies two numbers.
-spec append(A :: number(), B :: number()) -> number().
append(A, B) ->
    A * B.

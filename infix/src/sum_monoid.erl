%% @doc Numbers under addition. With floats the laws hold only up to rounding.
%%
%% ```
%% 1> 20 *sum_monoid* 22.
%% 42
%% '''
-module(sum_monoid).
-behaviour(monoid).

-export([empty/0, append/2]).

%% @doc Returns zero.
-spec empty() -> 0.
empty() ->
    0.

%% @doc Adds two numbers.
-spec append(A :: number(), B :: number()) -> number().
append(A, B) ->
    A + B.

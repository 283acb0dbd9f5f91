%% @doc The behaviour of modules that can stand in `A *m* B', and folds over them.
%%
%% A monoid has two callbacks, `empty/0' and `append/2', which must obey two laws:
%% appending the empty value on either side changes nothing, and
%% `(A *m* B) *m* C' equals `A *m* (B *m* C)'.
-module(monoid).

-export([fold/2, fold_map/3]).
-export_type([t/0]).

-type t() :: module().
%% A module with this behaviour.

-callback empty() -> Value :: term().
%% Returns the value that changes nothing when it is appended.

-callback append(A :: term(), B :: term()) -> Value :: term().
%% Combines two values into one.

%% @doc Appends the elements of a list in order. The empty list gives the monoid's empty value.
%%
%% ```
%% 1> sum_monoid /monoid:fold/ [1, 2, 3].
%% 6
%% 2> list_monoid /monoid:fold/ [].
%% []
%% '''
-spec fold(Monoid :: t(), Values :: [Value]) -> Value.
fold(Monoid, Values) ->
    lists:foldr(fun Monoid:append/2, Monoid:empty(), Values).

%% @doc Turns each element into a value of the monoid, and appends those in order.
%%
%% ```
%% 1> monoid:fold_map(sum_monoid, fun erlang:length/1, ["fig", "plum"]).
%% 7
%% '''
-spec fold_map(Monoid :: t(), Measure :: fun((Element) -> Value),
               Elements :: [Element]) -> Value.
fold_map(Monoid, Measure, Elements) ->
    fold(Monoid, lists:map(Measure, Elements)).

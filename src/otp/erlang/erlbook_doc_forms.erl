%% Says of each form what a reference page needs to know. See Form in src/modules/wire.ts.
-module(erlbook_doc_forms).

-export([describe/1, fault/1, metadata/1]).

-import(erlbook_doc, [text/1]).

-define(IS_TYPE(Kind), (Kind =:= type orelse Kind =:= opaque orelse Kind =:= nominal)).

-spec describe([tuple()]) -> [map()].
describe(Forms) ->
    describe(Forms, <<>>, erlbook_doc_records:homes(Forms)).

describe([{attribute, _, file, {File, _}} | Forms], _File, Homes) ->
    describe(Forms, text(File), Homes);
describe([Form | Forms], File, Homes) ->
    [maps:merge(Fact, position(Form, File)) || Fact <- facts(Form, Homes)] ++ describe(Forms, File, Homes);
describe([], _File, _Homes) ->
    [].

position({Severity, {Location, _, _}}, File) when Severity =:= error; Severity =:= warning -> at(Location, File);
position(Form, File) -> at(erl_anno:location(element(2, Form)), File).

at({Line, Column}, File) -> #{file => File, line => Line, column => Column};
at(Line, File) when is_integer(Line) -> #{file => File, line => max(Line, 1), column => 0};
at(_, File) -> at(1, File).

facts({attribute, _, record, {Name, Fields}} = Form, Homes) when is_atom(Name) ->
    [#{form => record, name => text(Name), uses => uses(Fields), printed => printed(Form),
       forShell => printed(erlbook_doc_records:for_shell(Form, Homes)),
       inDefaults => [text(Inner) || Inner <- erlbook_doc_records:in_defaults(Form)]}];
%% A native record belongs to its module, so a copy in the shell would be another record.
facts({attribute, _, native_record, {Name, Fields}} = Form, _Homes) ->
    [#{form => record, name => text(Name), uses => uses(Fields), printed => printed(Form), inDefaults => []}];
facts(Form, _Homes) ->
    facts(Form).

facts({attribute, _, module, Name}) ->
    [#{form => module, name => text(Name)}];
facts({function, _, Name, Arity, Clauses}) ->
    Columns = [[lists:nth(N, Patterns) || {clause, _, Patterns, _, _} <- Clauses] || N <- lists:seq(1, Arity)],
    [named(function, Name, Arity, #{parameters => [first_name(Column) || Column <- Columns]})];
facts({attribute, Anno, spec, {{_Module, Name, Arity}, Clauses}}) ->
    facts({attribute, Anno, spec, {{Name, Arity}, Clauses}});
facts({attribute, _, Kind, {{Name, Arity}, Clauses}} = Form) when Kind =:= spec; Kind =:= callback ->
    Columns = [[lists:nth(N, Types) || Types <- lists:map(fun arguments/1, Clauses), length(Types) >= N]
               || N <- lists:seq(1, Arity)],
    [named(Kind, Name, Arity, declared(Form, [first_name(Column) || Column <- Columns], Clauses))];
facts({attribute, _, Kind, {Name, Body, Variables}} = Form) when ?IS_TYPE(Kind) ->
    Shown = [Body || Kind =/= opaque],
    Declared = declared(Form, [first_name([Variable]) || Variable <- Variables], Shown),
    [named(type, Name, length(Variables), Declared#{opaque => Kind =:= opaque})];
facts({attribute, _, Kind, Names}) when Kind =:= export; Kind =:= export_type; Kind =:= optional_callbacks ->
    [named(Kind, Name, Arity, #{}) || {Name, Arity} <- lists:flatten([Names]), is_integer(Arity)];
facts({attribute, _, Kind, Name}) when Kind =:= behaviour orelse Kind =:= behavior, is_atom(Name) ->
    [#{form => behaviour, name => text(Name)}];
facts({attribute, _, compile, Options}) ->
    [#{form => export_all} || lists:member(export_all, lists:flatten([Options]))];
%% The preprocessor has replaced every other {file, ...}: this one came from a macro.
facts({attribute, _, Kind, {file, Document}}) when Kind =:= doc; Kind =:= moduledoc ->
    [#{form => unread_document, document => text(Document)}];
facts({attribute, _, Kind, Doc}) when Kind =:= doc; Kind =:= moduledoc ->
    [(doc(Doc))#{form => Kind}];
facts({attribute, _, deprecated, What}) ->
    deprecations(function, What);
facts({attribute, _, deprecated_type, What}) ->
    deprecations(type, What);
facts({attribute, _, deprecated_callback, What}) ->
    deprecations(callback, What);
facts({error, Info}) ->
    [(fault(Info))#{form => fault}];
facts({warning, {_, epp, {_, file, _}} = Info}) ->
    [(fault(Info))#{form => fault}];
facts(_) ->
    [].

named(Form, Name, Arity, More) ->
    More#{form => Form, name => text(Name), arity => Arity}.

declared(Form, Parameters, Types) ->
    #{parameters => Parameters, uses => uses(Types), printed => printed(Form)}.

printed(Form) ->
    text(string:trim(erl_pp:form(Form, [{encoding, unicode}, {linewidth, 80}]))).

arguments({type, _, bounded_fun, [Fun, _Constraints]}) -> arguments(Fun);
arguments({type, _, 'fun', [{type, _, product, Arguments}, _Result]}) -> Arguments;
arguments(_) -> [].

first_name([{var, _, Name} | _]) when Name =/= '_' -> text(Name);
first_name([{ann_type, _, [Variable, _]} | Others]) -> first_name([Variable | Others]);
first_name([{match, _, Left, Right} | Others]) -> first_name([Left, Right | Others]);
first_name([_ | Others]) -> first_name(Others);
first_name([]) -> <<>>.

%% The local types and the records that a type mentions, as `name/0' and `#name'.
uses({user_type, _, Name, Arguments}) -> [text([text(Name), $/, integer_to_list(length(Arguments))]) | uses(Arguments)];
uses({type, _, record, [{atom, _, Name} | Fields]}) -> [text([$#, text(Name)]) | uses(Fields)];
uses(Node) when is_tuple(Node) -> uses(tuple_to_list(Node));
uses([Node | Nodes]) -> uses(Node) ++ uses(Nodes);
uses(_) -> [].

doc(Hidden) when Hidden =:= false; Hidden =:= hidden -> #{hidden => true};
doc(Metadata) when is_map(Metadata) -> #{metadata => metadata(Metadata)};
doc(Text) -> #{text => text(Text)}.

%% The metadata that a page shows, of an attribute or of a chunk's entry.
-spec metadata(map()) -> #{atom() => binary()}.
metadata(Metadata) ->
    maps:map(fun(equiv, {call, _, _, _} = Call) -> text(erl_pp:expr(Call, [{encoding, unicode}]));
                (equiv, {Name, Arity}) -> text(io_lib:format("~tw/~w", [Name, Arity]));
                (_Key, Value) -> text(Value)
             end,
             maps:with([since, deprecated, equiv, group, format], Metadata)).

%% An empty name, or an arity of -1, stands for any.
deprecations(Kind, List) when is_list(List) ->
    lists:append([deprecations(Kind, What) || What <- List]);
deprecations(Kind, module) ->
    deprecations(Kind, {'_', '_'});
deprecations(Kind, {Name, Arity}) ->
    deprecations(Kind, {Name, Arity, ""});
deprecations(Kind, {Name, Arity, Reason}) ->
    [named(deprecated, if Name =:= '_' -> ''; true -> Name end, if is_integer(Arity) -> Arity; true -> -1 end,
           #{kind => Kind, reason => text(Reason)})];
deprecations(_Kind, _) ->
    [].

%% An error of the preprocessor or the compiler, with the file that was not found if that is the cause.
-spec fault(erl_lint:error_info()) -> map().
fault({Location, Module, Description}) ->
    Fault = (maps:with([line], at(Location, <<>>)))#{message => text(Module:format_error(Description))},
    case Description of
        {include, _, Header} -> Fault#{header => text(Header)};
        {Doc, file, Document} when Doc =:= doc; Doc =:= moduledoc -> Fault#{document => text(Document)};
        _ -> Fault
    end.

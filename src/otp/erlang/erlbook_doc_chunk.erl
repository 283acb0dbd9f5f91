%% Puts EEP-48 documentation in the wire's terms. See Chunk in src/modules/wire.ts.
-module(erlbook_doc_chunk).

-export([describe/1]).

-import(erlbook_doc, [text/1]).

-spec describe(tuple()) -> map().
describe({docs_v1, _Anno, _Language, Format, Doc, Metadata, Entries}) ->
    (documented(Doc, Metadata, text(Format)))#{
        format => text(Format),
        entries => [entry(Entry, text(Format)) || {{Kind, _, _}, _, _, _, _} = Entry <- Entries,
                                                  lists:member(Kind, [type, callback, function])]}.

entry({{Kind, Name, Arity}, _Anno, Signatures, Doc, Metadata}, Format) ->
    %% Each tool that writes chunks has its own key for the spec.
    Specs = [Forms || Key <- [specification, signature], #{Key := [_ | _] = Forms} <- [Metadata]],
    (documented(Doc, Metadata, Format))#{
        kind => Kind, name => text(Name), arity => Arity,
        signature => text(lists:sublist(Signatures, 1)),
        forms => erlbook_doc_forms:describe([Form || {attribute, _, _, _} = Form <- lists:append(Specs)])}.

documented(Doc, Metadata, Format) ->
    Shown = erlbook_doc_forms:metadata(maps:map(fun plain/2, Metadata)),
    #{hidden => Doc =:= hidden, doc => content(Doc, Format), metadata => Shown}.

%% EDoc writes a deprecation as HTML.
plain(deprecated, Content) -> without_tags(Content);
plain(_Key, Value) -> Value.

without_tags({_Tag, _Attributes, Children}) -> without_tags(Children);
without_tags(Nodes) when is_list(Nodes) -> lists:map(fun without_tags/1, Nodes);
without_tags(Text) -> Text.

content(#{<<"en">> := Content}, <<"application/erlang+html">>) -> html(Content);
content(#{<<"en">> := Content}, _Format) -> text(Content);
content(Languages, Format) when map_size(Languages) > 0 -> content(#{<<"en">> => hd(maps:values(Languages))}, Format);
content(_, _Format) -> undefined.

html(Content) ->
    lists:map(fun html_node/1, lists:flatten([Content])).

html_node({Tag, Attributes, Children}) ->
    #{tag => text(Tag), attributes => maps:from_list([{Name, text(Value)} || {Name, Value} <- Attributes]),
      children => html(Children)};
html_node(Text) ->
    #{text => text(Text)}.

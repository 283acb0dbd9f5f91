%% Reads modules for their reference pages, and runs none of their code. See src/modules/wire.ts for the answers.
-module(erlbook_doc).

-export([add_paths/1, source/1, beam/1, preprocess/2, files/1, text/1]).

%% The book's folders come last, so that none of its modules is taken for one of the tools.
-spec add_paths([binary()]) -> ok.
add_paths(Folders) ->
    code:add_pathsz([unicode:characters_to_list(Folder) || Folder <- Folders]).

-spec source(erlbook_doc_options:request()) -> map().
source(#{file := File} = Request) ->
    Forms = preprocess(unicode:characters_to_list(File), erlbook_doc_options:of_source(Request)),
    #{forms => erlbook_doc_forms:describe(Forms), files => files(Forms)}.

%% The forms as the compiler sees them before any parse transform.
-spec preprocess(file:filename(), [compile:option()]) -> [tuple()].
preprocess(File, Options) ->
    Macros = [Name || {d, Name} <- Options] ++ [{Name, Value} || {d, Name, Value} <- Options],
    {ok, {Features, IsReserved}} = erl_features:keyword_fun(Options, fun erl_scan:f_reserved_word/1),
    case epp:parse_file(File, [{includes, [Folder || {i, Folder} <- Options]}, {macros, Macros}, {location, {1, 1}},
                               {features, Features}, {reserved_word_fun, IsReserved}]) of
        {ok, Forms} -> lists:map(fun with_real_name/1, Forms);
        {error, Reason} -> [{attribute, erl_anno:new(1), file, {File, 1}}, {error, {1, file, Reason}}]
    end.

with_real_name({attribute, Anno, file, {File, Line}}) -> {attribute, Anno, file, {erlbook_doc_options:real_name(File), Line}};
with_real_name(Form) -> Form.

%% The source, its headers and its documents.
-spec files([tuple()]) -> [binary()].
files(Forms) ->
    lists:usort([text(File) || {attribute, _, file, {File, _}} <- Forms]).

-spec beam(#{file := binary(), chunkFile := binary()}) -> map().
beam(#{file := File, chunkFile := ChunkFile}) ->
    {ok, Beam} = file:read_file(File),
    case beam_lib:chunks(Beam, [exports, "Docs", "Dbgi"], [allow_missing_chunks]) of
        {ok, {Module, [{exports, Exports}, {"Docs", Docs}, {"Dbgi", DebugInfo}]}} ->
            #{name => text(Module),
              chunk => chunk(Docs, ChunkFile),
              forms => erlbook_doc_forms:describe(forms(DebugInfo, Module, Exports))};
        {error, beam_lib, _} ->
            #{}
    end.

chunk(missing_chunk, ChunkFile) ->
    case file:read_file(ChunkFile) of
        {ok, Docs} -> chunk(Docs, ChunkFile);
        {error, _} -> undefined
    end;
chunk(Docs, _ChunkFile) ->
    erlbook_doc_chunk:describe(binary_to_term(Docs)).

%% beam_lib would call whichever module the debug information names, so only Erlang's own format is taken.
forms(DebugInfo, Module, Exports) ->
    try
        {debug_info_v1, erl_abstract_code, {[_ | _] = Forms, _}} = binary_to_term(DebugInfo),
        Forms
    catch
        error:_ ->
            Anno = erl_anno:new(1),
            [{attribute, Anno, module, Module}, {attribute, Anno, export, Exports} |
             [{function, Anno, Name, Arity, []} || {Name, Arity} <- Exports, Name =/= module_info]]
    end.

%% Any term as text for the wire, where the atoms true, false and undefined would not stay names.
-spec text(term()) -> binary().
text(Atom) when is_atom(Atom) ->
    atom_to_binary(Atom);
text(Term) ->
    try
        <<_/binary>> = unicode:characters_to_binary(Term)
    catch
        error:_ -> unicode:characters_to_binary(io_lib:format("~tp", [Term]))
    end.

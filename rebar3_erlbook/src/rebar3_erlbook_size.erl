%% Hex refuses documentation that is too large, and says so only at the end of a release.
-module(rebar3_erlbook_size).

-export([warn/1]).

-define(MB, (1024 * 1024)).
-define(MAX_COMPRESSED, 8).
-define(MAX_PLAIN, 64).

-spec warn(file:filename()) -> ok.
warn(Folder) ->
    Files = filelib:fold_files(Folder, "", true, fun(File, Found) -> [sizes(File) | Found] end, []),
    Compressed = lists:sum([Size || {Size, _, _} <- Files]) / ?MB,
    Plain = lists:sum([Size || {_, Size, _} <- Files]) / ?MB,
    Largest = [string:prefix(File, Folder ++ "/") || {_, _, File} <- lists:sublist(lists:reverse(lists:sort(Files)), 3)],
    case Compressed > ?MAX_COMPRESSED orelse Plain > ?MAX_PLAIN of
        true ->
            rebar_api:warn("~ts holds ~.1f MB, or about ~.1f MB compressed. Hex takes at most ~b MB, or ~b MB compressed. "
                           "The largest files are ~ts.",
                           [Folder, Plain, Compressed, ?MAX_PLAIN, ?MAX_COMPRESSED, lists:join(", ", Largest)]);
        false ->
            ok
    end.

sizes(File) ->
    {ok, Bytes} = file:read_file(File),
    {byte_size(zlib:zip(Bytes)), byte_size(Bytes), File}.

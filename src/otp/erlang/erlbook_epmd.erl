%% Stands in for epmd among the nodes of one page. Each notes its port in the page's own folder, and every host is
%% this machine. A node calls this module before it has a file server.
-module(erlbook_epmd).

-export([start_link/0, listen_port_please/2, register_node/3, address_please/3, port_please/2, names/1]).
-export([announce/0]).

-define(VERSION, 6).

%% This comes before the node has a name, so a name without a host gets the one that the page shows.
-spec start_link() -> ignore.
start_link() ->
    case string:split(os:getenv("ERLBOOK_HOST", ""), ".") of
        [""] -> ok;
        [Host | Domain] -> inet_db:set_hostname(Host), inet_db:set_domain(lists:append(Domain))
    end,
    ignore.

%% The last call before the node listens, and the only one that tells its host.
-spec listen_port_please(atom() | string(), string()) -> {ok, 0}.
listen_port_please(Name, Host) ->
    take_cookie(),
    put(?MODULE, file_of(Name, Host)),
    {ok, 0}.

%% A node that boots ahead of its first prompt stays unlisted until then.
-spec register_node(atom() | string(), inet:port_number(), atom()) -> {ok, Creation :: -1}.
register_node(_Name, Port, _Family) ->
    persistent_term:put(?MODULE, {get(?MODULE), Port}),
    init:get_argument(erlbook_unlisted) =:= error andalso announce(),
    {ok, -1}.

%% Lets the other nodes find this one.
-spec announce() -> ok.
announce() ->
    case persistent_term:get(?MODULE, undefined) of
        {File, Port} -> ok = prim_file:write_file(File, <<Port:16>>);
        undefined -> ok
    end.

-spec address_please(string(), string(), atom()) ->
          {ok, inet:ip_address(), inet:port_number(), ?VERSION} | {error, nxdomain}.
address_please(Name, Host, _Family) ->
    take_cookie(),
    case port_please(Name, Host) of
        {port, Port, Version} -> {ok, {127, 0, 0, 1}, Port, Version};
        noport -> {error, nxdomain}
    end.

-spec port_please(atom() | string(), atom() | string()) -> {port, inet:port_number(), ?VERSION} | noport.
port_please(Name, Host) ->
    case prim_file:read_file(file_of(Name, Host)) of
        {ok, <<Port:16>>} -> {port, Port, ?VERSION};
        _ -> noport
    end.

%% net_adm:names/0 asks by the machine's real name, and means the host of the node that asks.
-spec names(atom() | string() | inet:ip_address()) -> {ok, [{string(), inet:port_number()}]}.
names(Address) when is_tuple(Address) ->
    names(inet:ntoa(Address));
names(Asked) ->
    {ok, Machine} = inet:gethostname(),
    Host = case lists:concat([Asked]) of
               Machine when node() =/= nonode@nohost -> lists:last(string:split(atom_to_list(node()), "@"));
               Other -> Other
           end,
    {ok, Files} = prim_file:list_dir(folder()),
    Nodes = [unicode:characters_to_list(binary:decode_hex(list_to_binary(Hex))) || "node-" ++ Hex <- lists:sort(Files)],
    {ok, [{Name, Port} || Node <- Nodes, [Name, Of] <- [string:split(Node, "@")], Of =:= Host,
                          {port, Port, _} <- [port_please(Name, Host)]]}.

%% Nodes start with -nocookie, which keeps them out of the home folder. The author's -setcookie overrides that.
take_cookie() ->
    case erlang:get_cookie() of
        nocookie ->
            {ok, Cookie} = prim_file:read_file(folder() ++ "/cookie"),
            erlang:set_cookie(binary_to_atom(Cookie));
        _ ->
            true
    end.

%% network.ts spells it the same way.
file_of(Name, Host) ->
    Node = unicode:characters_to_binary(lists:concat([Name, "@", Host])),
    folder() ++ "/node-" ++ binary_to_list(binary:encode_hex(Node)).

folder() ->
    os:getenv("ERLBOOK_NODES").

// The names that OTP documents, as of OTP 29. They are written out so that links need no Erlang, and are the same
// whichever release checks the book.

const words = (text: string): string[] => text.split(/\s+/).filter(Boolean);

const modulesByApplication = {
  asn1: 'asn1ct',
  common_test: `
    ct ct_cover ct_doctest ct_ftp ct_hooks ct_master ct_netconfc ct_property_test ct_rpc ct_slave ct_snmp ct_ssh
    ct_suite ct_telnet ct_testspec unix_telnet`,
  compiler: 'beam_ssa cerl cerl_clauses cerl_trees compile',
  crypto: 'crypto',
  debugger: 'debugger i int',
  dialyzer: 'dialyzer',
  diameter: `
    diameter diameter_app diameter_codec diameter_make diameter_sctp diameter_service diameter_tcp
    diameter_transport`,
  edoc: `
    edoc edoc_doclet edoc_doclet_chunks edoc_doclet_markdown edoc_extract edoc_html_to_markdown edoc_layout
    edoc_layout_chunks edoc_lib edoc_run`,
  eldap: 'eldap',
  erl_interface: '',
  erts: 'atomics counters erl_prim_loader erl_tracer erlang init persistent_term zlib',
  et: 'et et_collector et_selector et_viewer',
  eunit: 'eunit eunit_surefire',
  ftp: 'ftp',
  inets: `
    http_uri httpc httpd httpd_custom_api httpd_socket httpd_util inets mod_alias mod_auth mod_esi mod_security`,
  jinterface: '',
  kernel: `
    application auth code data_publisher disk_log erl_boot_server erl_ddll erl_debugger erl_epmd erpc error_handler
    error_logger file gen_sctp gen_tcp gen_udp global global_group heart inet inet_res logger logger_disk_log_h
    logger_filters logger_formatter logger_handler logger_std_h net net_adm net_kernel os pg rpc seq_trace socket
    trace wrap_log_reader`,
  megaco: `
    megaco megaco_digit_map megaco_edist_compress megaco_encoder megaco_flex_scanner megaco_sdp megaco_tcp
    megaco_transport megaco_udp megaco_user`,
  mnesia: 'mnesia mnesia_frag_hash',
  observer: 'crashdump_viewer etop observer ttb',
  odbc: 'odbc',
  os_mon: 'cpu_sup disksup memsup nteventlog os_sup',
  parsetools: 'leex yecc',
  public_key: 'public_key',
  reltool: 'reltool',
  runtime_tools: 'dbg dyntrace instrument msacc scheduler system_information versions',
  sasl: 'alarm_handler rb release_handler systools',
  snmp: `
    snmp snmp_app snmp_community_mib snmp_config snmp_framework_mib snmp_generic snmp_index snmp_notification_mib
    snmp_pdus snmp_standard_mib snmp_target_mib snmp_user_based_sm_mib snmp_view_based_acm_mib snmpa snmpa_conf
    snmpa_discovery_handler snmpa_error snmpa_error_io snmpa_error_logger snmpa_error_report snmpa_local_db
    snmpa_mib_data snmpa_mib_storage snmpa_mpd snmpa_network_interface snmpa_network_interface_filter
    snmpa_notification_delivery_info_receiver snmpa_notification_filter snmpa_supervisor snmpc snmpm snmpm_conf
    snmpm_mpd snmpm_network_interface snmpm_network_interface_filter snmpm_user`,
  ssh: `
    ssh ssh_agent ssh_app ssh_client_channel ssh_client_key_api ssh_connection ssh_file ssh_server_channel
    ssh_server_key_api ssh_sftp ssh_sftpd`,
  ssl: 'ssl ssl_app ssl_crl_cache ssl_crl_cache_api ssl_session_cache_api',
  stdlib: `
    argparse array base64 beam_lib binary c calendar dets dict digraph digraph_utils edlin edlin_expand epp erl_anno
    erl_error erl_eval erl_expand_records erl_features erl_internal erl_lint erl_parse erl_pp erl_scan erl_tar
    escript ets file_sorter filelib filename gb_sets gb_trees gen_event gen_fsm gen_server gen_statem graph io
    io_ansi io_lib json lists log_mf_h maps math ms_transform orddict ordsets peer pool proc_lib proplists qlc queue
    rand random re records sets shell shell_default shell_docs slave sofs string supervisor supervisor_bridge sys
    timer unicode uri_string win32reg zip zstd`,
  syntax_tools: `
    epp_dodger erl_comment_scan erl_prettypr erl_recomment erl_syntax erl_syntax_lib merl merl_transform prettypr`,
  tftp: 'tftp tftp_logger',
  tools: 'cover cprof crashdump eprof fprof lcnt make tags tprof xref',
  wx: 'gl glu wx wx_misc wx_object',
  xmerl: 'xmerl xmerl_eventp xmerl_sax_parser xmerl_scan xmerl_xpath xmerl_xs xmerl_xsd',
};

const applications = new Map(
  Object.entries(modulesByApplication).flatMap(([application, modules]) =>
    words(modules).map((module) => [module, application]),
  ),
);

export const otpApplicationOf = (module: string): string | undefined =>
  /^wx[A-Z]/.test(module) ? 'wx' : applications.get(module);

export const isOtpApplication = (name: string): boolean => Object.hasOwn(modulesByApplication, name);

export const autoImported = new Set(
  words(`
  abs/1 alias/0 alias/1 apply/2 apply/3 atom_to_binary/1 atom_to_binary/2 atom_to_list/1 binary_part/2 binary_part/3
  binary_to_atom/1 binary_to_atom/2 binary_to_existing_atom/1 binary_to_existing_atom/2 binary_to_float/1
  binary_to_integer/1 binary_to_integer/2 binary_to_list/1 binary_to_list/3 binary_to_term/1 binary_to_term/2
  bit_size/1 bitstring_to_list/1 byte_size/1 ceil/1 check_old_code/1 check_process_code/2 check_process_code/3
  date/0 delete_module/1 demonitor/1 demonitor/2 disconnect_node/1 element/2 erase/0 erase/1 error/1 error/2 error/3
  exit/1 exit/2 exit/3 exit_signal/2 exit_signal/3 float/1 float_to_binary/1 float_to_binary/2 float_to_list/1
  float_to_list/2 floor/1 garbage_collect/0 garbage_collect/1 garbage_collect/2 get/0 get/1 get_keys/0 get_keys/1
  group_leader/0 group_leader/2 halt/0 halt/1 halt/2 hd/1 integer_to_binary/1 integer_to_binary/2 integer_to_list/1
  integer_to_list/2 iolist_size/1 iolist_to_binary/1 is_alive/0 is_atom/1 is_binary/1 is_bitstring/1 is_boolean/1
  is_float/1 is_function/1 is_function/2 is_integer/1 is_integer/3 is_list/1 is_map/1 is_map_key/2 is_number/1
  is_pid/1 is_port/1 is_process_alive/1 is_record/1 is_record/2 is_record/3 is_reference/1 is_tuple/1 length/1
  link/1 link/2 list_to_atom/1 list_to_binary/1 list_to_bitstring/1 list_to_existing_atom/1 list_to_float/1
  list_to_integer/1 list_to_integer/2 list_to_pid/1 list_to_port/1 list_to_ref/1 list_to_tuple/1 load_module/2
  make_ref/0 map_get/2 map_size/1 max/2 min/2 module_loaded/1 monitor/2 monitor/3 monitor_node/2 node/0 node/1
  nodes/0 nodes/1 nodes/2 now/0 open_port/2 pid_to_list/1 port_close/1 port_command/2 port_command/3 port_connect/2
  port_control/3 port_to_list/1 pre_loaded/0 process_flag/2 process_flag/3 process_info/1 process_info/2 processes/0
  purge_module/1 put/2 ref_to_list/1 register/2 registered/0 round/1 self/0 setelement/3 size/1 spawn/1 spawn/2
  spawn/3 spawn/4 spawn_link/1 spawn_link/2 spawn_link/3 spawn_link/4 spawn_monitor/1 spawn_monitor/2
  spawn_monitor/3 spawn_monitor/4 spawn_opt/2 spawn_opt/3 spawn_opt/4 spawn_opt/5 spawn_request/1 spawn_request/2
  spawn_request/3 spawn_request/4 spawn_request/5 spawn_request_abandon/1 split_binary/2 statistics/1
  term_to_binary/1 term_to_binary/2 term_to_iovec/1 term_to_iovec/2 throw/1 time/0 tl/1 trunc/1 tuple_size/1
  tuple_to_list/1 unalias/1 unlink/1 unregister/1 whereis/1`),
);

export const builtInTypes = new Set(
  words(`
  any/0 arity/0 atom/0 binary/0 bitstring/0 bool/0 boolean/0 byte/0 char/0 dynamic/0 float/0 function/0 identifier/0
  integer/0 iodata/0 iolist/0 list/0 list/1 map/0 maybe_improper_list/0 maybe_improper_list/2 mfa/0 module/0
  neg_integer/0 nil/0 no_return/0 node/0 non_neg_integer/0 none/0 nonempty_binary/0 nonempty_bitstring/0
  nonempty_improper_list/2 nonempty_list/0 nonempty_list/1 nonempty_maybe_improper_list/0
  nonempty_maybe_improper_list/2 nonempty_string/0 number/0 pid/0 port/0 pos_integer/0 record/0 reference/0 string/0
  term/0 timeout/0 tuple/0`),
);

/** The functions of the module `c`, whose name is also the prefix of callbacks. */
export const shellCommands = new Set(
  words(`
  bt c cd erlangrc flush h hcb help ht i l lc lm ls m memory mm nc ni nl nregs pi pid pwd q regs uptime xm y`),
);

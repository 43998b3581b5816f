-- The decoder for a CPU: tables, scan registers and status behind AXI4-Lite,
-- and the core's streams as they are. DATASHEET.md has the register map.

library ieee;
use ieee.std_logic_1164.all;
use work.tilthuff_config_pkg.all;

entity tilthuff_axi is
  port (
    aclk          : in  std_logic;
    aresetn       : in  std_logic;  -- synchronous
    -- Registers
    s_axi_awaddr  : in  std_logic_vector(11 downto 0);
    s_axi_awvalid : in  std_logic;
    s_axi_awready : out std_logic;
    s_axi_wdata   : in  std_logic_vector(31 downto 0);
    s_axi_wstrb   : in  std_logic_vector(3 downto 0);
    s_axi_wvalid  : in  std_logic;
    s_axi_wready  : out std_logic;
    s_axi_bresp   : out std_logic_vector(1 downto 0);
    s_axi_bvalid  : out std_logic;
    s_axi_bready  : in  std_logic;
    s_axi_araddr  : in  std_logic_vector(11 downto 0);
    s_axi_arvalid : in  std_logic;
    s_axi_arready : out std_logic;
    s_axi_rdata   : out std_logic_vector(31 downto 0);
    s_axi_rresp   : out std_logic_vector(1 downto 0);
    s_axi_rvalid  : out std_logic;
    s_axi_rready  : in  std_logic;
    -- Status
    irq           : out std_logic;  -- level: a scan is done
    half_full     : out std_logic;
    -- Scan bytes in
    s_axis_tdata  : in  std_logic_vector(8 * input_bytes - 1 downto 0);
    s_axis_tkeep  : in  std_logic_vector(input_bytes - 1 downto 0) := (others => '1');  -- [wide]
    s_axis_tlast  : in  std_logic;
    s_axis_tvalid : in  std_logic;
    s_axis_tready : out std_logic;
    -- Beats out
    m_axis_tdata  : out std_logic_vector(31 downto 0);
    m_axis_tlast  : out std_logic;
    m_axis_tuser  : out std_logic_vector(15 downto 0);  -- [pair]
    m_axis_tvalid : out std_logic;
    m_axis_tready : in  std_logic;
    -- The core's; STATUS has them too
    warnings      : out std_logic_vector(3 downto 0));
end entity;

architecture rtl of tilthuff_axi is
  signal reset, core_resetn, table_we, scan_we, start, abandon, busy, primed : std_logic := '0';

  signal cfg_addr   : std_logic_vector(19 downto 0) := (others => '0');
  signal cfg_data   : std_logic_vector(31 downto 0) := (others => '0');
  signal error_code : std_logic_vector(2 downto 0)  := (others => '0');
  signal warned     : std_logic_vector(3 downto 0)  := (others => '0');
begin
  reset       <= not aresetn;
  core_resetn <= aresetn and not abandon;
  half_full   <= primed;
  warnings    <= warned;

  registers : entity work.tilthuff_axi_registers
    port map (
      clk => aclk, reset => reset,
      awaddr => s_axi_awaddr, awvalid => s_axi_awvalid, awready => s_axi_awready,
      wdata => s_axi_wdata, wstrb => s_axi_wstrb, wvalid => s_axi_wvalid, wready => s_axi_wready,
      bresp => s_axi_bresp, bvalid => s_axi_bvalid, bready => s_axi_bready,
      araddr => s_axi_araddr, arvalid => s_axi_arvalid, arready => s_axi_arready,
      rdata => s_axi_rdata, rresp => s_axi_rresp, rvalid => s_axi_rvalid, rready => s_axi_rready, irq => irq,
      table_we => table_we, scan_we => scan_we, cfg_addr => cfg_addr, cfg_data => cfg_data,
      start => start, abandon => abandon, busy => busy, half_full => primed, error_code => error_code, warnings => warned);

  core : entity work.tilthuff_core
    port map (
      aclk => aclk, aresetn => core_resetn,
      table_we => table_we, scan_we => scan_we, cfg_addr => cfg_addr, cfg_data => cfg_data,
      start => start, busy => busy, half_full => primed, error_code => error_code, warnings => warned,
      s_axis_tkeep => s_axis_tkeep,  -- [wide]
      s_axis_tdata => s_axis_tdata, s_axis_tlast => s_axis_tlast,
      s_axis_tvalid => s_axis_tvalid, s_axis_tready => s_axis_tready,
      m_axis_tdata => m_axis_tdata, m_axis_tlast => m_axis_tlast,
      m_axis_tuser => m_axis_tuser,  -- [pair]
      m_axis_tvalid => m_axis_tvalid, m_axis_tready => m_axis_tready);
end architecture;

-- Self-checking testbench. It plays a script to the core while both streams
-- stall at random, and compares every output beat with a list that a separate
-- software decoder made. It ends with "PASS", or with a failure.
--
-- The script is decimal numbers:
--   1 ADDRESS WORD    write a table word
--   2 ADDRESS VALUE   write a scan register
--   3 COUNT           start, and send the COUNT bytes that follow
-- The list has tdata and tlast of one beat on each line.
-- A lead is a line of its own there, with a run that tuser does not give.  -- [pair]

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.math_real.uniform;
use std.textio.all;
use work.tilthuff_config_pkg.all;

entity tilthuff_core_tb is
  generic (
    script_file   : string                 := "tilthuff_script.txt";
    expected_file : string                 := "tilthuff_expected.txt";
    stall_percent : natural range 0 to 90  := 20;
    seed          : positive               := 1);
end entity;

architecture bench of tilthuff_core_tb is
  -- Far longer than the core can go without moving either stream.
  constant patience : positive := 10000;

  signal running : boolean := true;
  signal beats   : natural := 0;
  signal missing : boolean := true;  -- expected beats have yet to come

  signal s_data : std_logic_vector(8 * input_bytes - 1 downto 0) := (others => '0');
  signal s_keep : std_logic_vector(input_bytes - 1 downto 0)     := (others => '0');

  signal aclk, aresetn, table_we, scan_we, start, busy : std_logic := '0';
  signal s_last, s_valid, s_ready                      : std_logic := '0';
  signal m_last, m_valid, m_ready                      : std_logic := '0';

  signal cfg_addr         : std_logic_vector(19 downto 0) := (others => '0');
  signal cfg_data, m_data : std_logic_vector(31 downto 0) := (others => '0');
  signal m_user           : std_logic_vector(15 downto 0) := (others => '0');  -- [pair]
  signal error_code       : std_logic_vector(2 downto 0)  := (others => '0');

  procedure roll(seed1, seed2 : inout positive; stall : out boolean) is
    variable chance : real;
  begin
    uniform(seed1, seed2, chance);
    stall := chance * 100.0 < real(stall_percent);
  end procedure;
begin
  aclk <= not aclk after 5 ns when running else '0';

  core : entity work.tilthuff_core
    port map (
      aclk => aclk, aresetn => aresetn,
      table_we => table_we, scan_we => scan_we, cfg_addr => cfg_addr, cfg_data => cfg_data,
      start => start, busy => busy, half_full => open, error_code => error_code,
      s_axis_tkeep => s_keep,  -- [wide]
      s_axis_tdata => s_data, s_axis_tlast => s_last, s_axis_tvalid => s_valid, s_axis_tready => s_ready,
      m_axis_tuser => m_user,  -- [pair]
      m_axis_tdata => m_data, m_axis_tlast => m_last, m_axis_tvalid => m_valid, m_axis_tready => m_ready);

  host : process
    file script                   : text open read_mode is script_file;
    variable text_line            : line;
    variable action, first, value : integer;
    variable lane                 : natural;
    variable seed1                : positive := seed;
    variable seed2                : positive := 1;
    variable stall                : boolean;
  begin
    wait until rising_edge(aclk);
    aresetn <= '1';
    while not endfile(script) loop
      readline(script, text_line);
      read(text_line, action);
      read(text_line, first);
      if action = 3 then
        start <= '1';
        wait until rising_edge(aclk);
        start <= '0';
        for remaining in first downto 1 loop
          if text_line'length = 0 then
            readline(script, text_line);
          end if;
          read(text_line, value);
          lane := (first - remaining) mod input_bytes;
          s_data(8 * lane + 7 downto 8 * lane) <= std_logic_vector(to_unsigned(value, 8));
          if lane = input_bytes - 1 or remaining = 1 then
            loop
              roll(seed1, seed2, stall);
              exit when not stall;
              wait until rising_edge(aclk);
            end loop;
            s_keep  <= std_logic_vector(to_unsigned(2 ** (lane + 1) - 1, input_bytes));
            s_valid <= '1';
            s_last  <= '0';
            if remaining = 1 then
              s_last <= '1';
            end if;
            wait until rising_edge(aclk) and s_ready = '1';
            s_valid <= '0';
          end if;
        end loop;
        wait until rising_edge(aclk) and busy = '0';
        assert error_code = "000"
          report "error_code is " & integer'image(to_integer(unsigned(error_code))) severity failure;
      else
        read(text_line, value);
        cfg_addr <= std_logic_vector(to_unsigned(first, 20));
        cfg_data <= std_logic_vector(to_unsigned(value, 32));
        if action = 1 then
          table_we <= '1';
        else
          scan_we <= '1';
        end if;
        wait until rising_edge(aclk);
        table_we <= '0';
        scan_we  <= '0';
      end if;
    end loop;
    assert not missing report "the output stopped after " & integer'image(beats) & " beats" severity failure;
    write(text_line, "PASS: " & integer'image(beats) & " beats as expected");
    writeline(output, text_line);
    running <= false;
    wait;
  end process;

  sink : process (aclk)
    file expected       : text open read_mode is expected_file;
    variable text_line  : line;
    variable data, last : integer;
    variable seed1      : positive := seed;
    variable seed2      : positive := 2;
    variable stall      : boolean;
    variable quiet      : natural  := 0;
    variable taken      : natural  := 0;
  begin
    if rising_edge(aclk) then
      quiet := quiet + 1;
      if busy /= '1' or (s_valid and s_ready) = '1' then
        quiet := 0;
      end if;
      if (m_valid and m_ready) = '1' then
        quiet := 0;
        if m_user /= x"0000" then  -- [pair]
          readline(expected, text_line);  -- [pair]
          read(text_line, data);  -- [pair]
          assert m_user(15 downto 14) = "00" and data < 2 ** 28  -- [pair]
            and unsigned(m_data(23 downto 22)) & unsigned(m_user(13 downto 8)) & unsigned(resize(signed(m_user(7 downto 0)), 16)) = data mod 2 ** 24  -- [pair]
            report "beat " & integer'image(taken) & " is a lead with tuser " & integer'image(to_integer(unsigned(m_user)))  -- [pair]
            & ", expected " & integer'image(data) severity failure;  -- [pair]
          taken := taken + 1;  -- [pair]
        end if;  -- [pair]
        assert not endfile(expected) report "more beats than expected" severity failure;
        readline(expected, text_line);
        read(text_line, data);
        read(text_line, last);
        assert m_data = std_logic_vector(to_unsigned(data, 32)) and (m_last = '1') = (last = 1)
          report "beat " & integer'image(taken) & " is " & integer'image(to_integer(unsigned(m_data(30 downto 0))))
          & ", expected " & integer'image(data) & " with tlast " & integer'image(last) severity failure;
        taken   := taken + 1;
        beats   <= taken;
        missing <= not endfile(expected);
      end if;
      assert quiet < patience report "the core has stopped" severity failure;
      roll(seed1, seed2, stall);
      m_ready <= '1';
      if stall then
        m_ready <= '0';
      end if;
    end if;
  end process;
end architecture;

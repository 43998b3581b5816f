-- Self-checking testbench. It sends a JPEG file twice, with no reset between,
-- while all three streams stall at random. It compares every output beat, and
-- the geometry on the info stream, with lists that a separate software decoder
-- made. It ends with "PASS", or with a failure.
--
-- The files are decimal numbers: the picture's bytes; tdata and tlast of each
-- beat; and each info record but those of kinds 6 and 7.
-- A lead is listed as a beat of its own, with a run that tuser does not give.  -- [pair]

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.math_real.uniform;
use std.textio.all;
use work.tilthuff_config_pkg.all;

entity tilthuff_standalone_tb is
  generic (
    input_file    : string                := "tilthuff_input.txt";
    expected_file : string                := "tilthuff_expected.txt";
    info_file     : string                := "tilthuff_info.txt";
    frames        : positive              := 2;
    stall_percent : natural range 0 to 90 := 20;
    seed          : positive              := 1);
end entity;

architecture bench of tilthuff_standalone_tb is
  -- Far longer than the decoder can go without moving a stream.
  constant patience : positive := 300000;

  signal running : boolean := true;

  signal s_data : std_logic_vector(8 * input_bytes - 1 downto 0) := (others => '0');
  signal s_keep : std_logic_vector(input_bytes - 1 downto 0)     := (others => '0');

  signal aclk, aresetn            : std_logic := '0';
  signal s_last, s_valid, s_ready : std_logic := '0';
  signal m_last, m_valid, m_ready : std_logic := '0';
  signal i_last, i_valid, i_ready : std_logic := '0';

  signal m_user         : std_logic_vector(15 downto 0) := (others => '0');  -- [pair]
  signal m_data, i_data : std_logic_vector(31 downto 0) := (others => '0');

  procedure toss(seed1, seed2 : inout positive; moves : out std_logic) is
    variable chance : real;
  begin
    uniform(seed1, seed2, chance);
    moves := '1';
    if chance * 100.0 < real(stall_percent) then
      moves := '0';
    end if;
  end procedure;

  function image(bits : std_logic_vector(31 downto 0)) return string is
  begin
    return integer'image(to_integer(unsigned(bits(30 downto 0))));
  end function;
begin
  aclk <= not aclk after 5 ns when running else '0';

  decoder : entity work.tilthuff_standalone
    port map (
      aclk => aclk, aresetn => aresetn, busy => open, half_full => open, error_code => open, warnings => open,
      segment_data => open, segment_marker => open, segment_valid => open,
      s_axis_tkeep => s_keep,  -- [wide]
      s_axis_tdata => s_data, s_axis_tlast => s_last, s_axis_tvalid => s_valid, s_axis_tready => s_ready,
      m_axis_tuser => m_user,  -- [pair]
      m_axis_tdata => m_data, m_axis_tlast => m_last, m_axis_tvalid => m_valid, m_axis_tready => m_ready,
      m_info_tdata => i_data, m_info_tlast => i_last, m_info_tvalid => i_valid, m_info_tready => i_ready);

  source : entity work.tilthuff_file_source
    generic map (input_file => input_file, frames => frames, stall_percent => stall_percent, seed => seed)
    port map (aclk => aclk, aresetn => aresetn, tdata => s_data, tkeep => s_keep, tlast => s_last, tvalid => s_valid, tready => s_ready);

  sink : process
    file beats, infos     : text;
    variable text_line    : line;
    variable data, last   : integer;
    variable seed1        : positive := seed;
    variable seed2        : positive := 2;
    variable moves        : std_logic;
    variable quiet, taken : natural  := 0;
  begin
    wait until rising_edge(aclk);
    aresetn <= '1';
    for frame in 1 to frames loop
      file_open(beats, expected_file, read_mode);
      file_open(infos, info_file, read_mode);
      while not endfile(infos) loop
        wait until rising_edge(aclk);
        quiet := quiet + 1;
        if (s_valid and s_ready) = '1' then
          quiet := 0;
        end if;
        if (m_valid and m_ready) = '1' then
          if m_user /= x"0000" then  -- [pair]
            readline(beats, text_line);  -- [pair]
            read(text_line, data);  -- [pair]
            assert m_user(15 downto 14) = "00" and data < 2 ** 28  -- [pair]
              and unsigned(m_data(23 downto 22)) & unsigned(m_user(13 downto 8)) & unsigned(resize(signed(m_user(7 downto 0)), 16)) = data mod 2 ** 24  -- [pair]
              report "beat " & integer'image(taken) & " is a lead with tuser " & integer'image(to_integer(unsigned(m_user)))  -- [pair]
              & ", expected " & integer'image(data) severity failure;  -- [pair]
            taken := taken + 1;  -- [pair]
          end if;  -- [pair]
          assert not endfile(beats) report "more beats than expected" severity failure;
          readline(beats, text_line);
          read(text_line, data);
          read(text_line, last);
          assert m_data = std_logic_vector(to_unsigned(data, 32)) and (m_last = '1') = (last = 1)
            report "beat " & integer'image(taken) & " is " & image(m_data)
            & ", expected " & integer'image(data) & " with tlast " & integer'image(last) severity failure;
          quiet := 0;
          taken := taken + 1;
        end if;
        if (i_valid and i_ready) = '1' and i_data(27 downto 25) /= "011" then
          assert i_last = '0' or i_data(4 downto 0) = "00000"
            report "error_code is " & integer'image(to_integer(unsigned(i_data(4 downto 0)))) severity failure;
          readline(infos, text_line);
          read(text_line, data);
          assert i_data = std_logic_vector(to_unsigned(data, 32)) and (i_last = '1') = endfile(infos)
            report "an info record is " & image(i_data) & ", expected " & integer'image(data) severity failure;
        end if;
        assert quiet < patience report "the decoder has stopped" severity failure;
        toss(seed1, seed2, moves);
        m_ready <= moves;
        toss(seed1, seed2, moves);
        i_ready <= moves;
      end loop;
      assert endfile(beats) report "the output stopped after " & integer'image(taken) & " beats" severity failure;
      file_close(beats);
      file_close(infos);
    end loop;
    deallocate(text_line);
    write(text_line, "PASS: " & integer'image(taken) & " beats as expected");
    writeline(output, text_line);
    running <= false;
    wait;
  end process;
end architecture;

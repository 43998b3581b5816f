-- Self-checking testbench. It sends a JPEG file twice, with no reset between,
-- while both streams stall at random. It compares every beat with a list that a
-- separate software decoder made, and saves the first frame's pixels as a
-- picture. It ends with "PASS", or with a failure.
--
-- The files that it reads are decimal numbers: the JPEG's bytes; the width and
-- height; and a line for each beat, with its pixels, tkeep, x, y, tuser and tlast.
-- The width and height are those of the scaled picture, and the value of scale follows them. -- [scaler]

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.math_real.all;
use std.textio.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_pixel_config_pkg.all;

entity tilthuff_decoder_tb is
  generic (
    input_file    : string                := "tilthuff_input.txt";
    size_file     : string                := "tilthuff_size.txt";
    expected_file : string                := "tilthuff_expected.txt";
    picture_file  : string                := "tilthuff_picture.ppm";
    frames        : positive              := 2;
    stall_percent : natural range 0 to 90 := 20;
    seed          : positive              := 1);
end entity;

architecture bench of tilthuff_decoder_tb is
  -- Far longer than the decoder can go without moving a stream.
  constant patience   : positive := 300000;
  constant pixel_bits : positive := 8 * pixel_bytes;

  signal running : boolean := true;

  signal s_data : std_logic_vector(8 * input_bytes - 1 downto 0) := (others => '0');
  signal s_keep : std_logic_vector(input_bytes - 1 downto 0)     := (others => '0');

  signal aclk, aresetn, damaged, frame_done : std_logic := '0';
  signal s_last, s_valid, s_ready           : std_logic := '0';
  signal m_user, m_last, m_valid, m_ready   : std_logic := '0';

  signal m_data              : std_logic_vector(pixel_bits * pixels_per_clock - 1 downto 0) := (others => '0');
  signal m_keep              : std_logic_vector(pixel_bytes * pixels_per_clock - 1 downto 0) := (others => '0');
  signal x, y, width, height : std_logic_vector(15 downto 0)                                := (others => '0');
  signal error_code          : std_logic_vector(4 downto 0)                                 := (others => '0');
  signal scale               : std_logic_vector(1 downto 0)                                 := (others => '0'); -- [scaler]

  type byte_file is file of character;
  type byte_string is access string;

  -- A bit that is neither 0 nor 1 makes it -1, which nothing expects.
  function number(bits : std_logic_vector) return integer is
  begin
    if is_x(bits) then
      return -1;
    end if;
    return to_integer(unsigned(bits));
  end function;

  function bytes(red, green, blue : integer) return string is
    function clamped(value : integer) return character is
    begin
      if value < 0 then
        return character'val(0);
      elsif value > 255 then
        return character'val(255);
      end if;
      return character'val(value);
    end function;
  begin
    return clamped(red) & clamped(green) & clamped(blue);
  end function;

  -- The red, green and blue of a pixel in the design's format
  function colour(pixel : natural) return string is
    constant high   : natural := pixel / 65536;
    constant middle : natural := pixel / 256 mod 256;
    constant low    : natural := pixel mod 256;
    function rounded(value, bits : integer) return integer is
    begin
      return integer(floor(real(value) / 2.0 ** bits + 0.5));
    end function;
  begin
    if pixel_bytes = 1 then
      return bytes(low, low, low);
    elsif pixel_bytes = 2 then
      return bytes(pixel / 2048 * 33 / 4, (pixel / 32 mod 64) * 65 / 16, (pixel mod 32) * 33 / 4);
    elsif has_converter then
      return bytes(high, low, middle);
    end if;
    return bytes(low + rounded(5743 * (high - 128), 12),
                 low + rounded(11277 * (128 - middle) + 23401 * (128 - high), 15),
                 low + rounded(29033 * (middle - 128), 14));
  end function;
begin
  aclk <= not aclk after 5 ns when running else '0';

  decoder : entity work.tilthuff_decoder
    port map (
      aclk => aclk, aresetn => aresetn,
      scale => scale, -- [scaler]
      s_axis_tkeep => s_keep,  -- [wide]
      s_axis_tdata => s_data, s_axis_tlast => s_last, s_axis_tvalid => s_valid, s_axis_tready => s_ready,
      m_axis_tdata => m_data, m_axis_tkeep => m_keep, m_axis_tuser => m_user, m_axis_tlast => m_last,
      m_axis_tvalid => m_valid, m_axis_tready => m_ready,
      pixel_x => x, pixel_y => y, pixel_damaged => damaged, width => width, height => height,
      busy => open, frame_done => frame_done, error_code => error_code, warnings => open);

  source : entity work.tilthuff_file_source
    generic map (input_file => input_file, frames => frames, stall_percent => stall_percent, seed => seed)
    port map (aclk => aclk, aresetn => aresetn, tdata => s_data, tkeep => s_keep, tlast => s_last, tvalid => s_valid, tready => s_ready);

  sink : process
    file list             : text;
    variable text_line    : line;
    variable wide, high   : positive;
    variable halvings     : natural; -- [scaler]
    variable picture      : byte_string;
    variable seed1        : positive := seed;
    variable seed2        : positive := 2;
    variable chance       : real;
    variable quiet, taken : natural  := 0;

    procedure check(name : string; got, wanted : integer) is
    begin
      assert got = wanted
        report "beat " & integer'image(taken) & " is " & integer'image(got) & " in " & name
        & ", expected with " & name & " " & integer'image(wanted) severity failure;
    end procedure;

    procedure check_next(name : string; bits : std_logic_vector) is
      variable wanted : integer;
    begin
      read(text_line, wanted);
      check(name, number(bits), wanted);
    end procedure;

    procedure take_beat is
      variable pixel : std_logic_vector(pixel_bits - 1 downto 0);
      variable place : natural;
    begin
      assert not endfile(list) report "more beats than expected" severity failure;
      readline(list, text_line);
      for i in 0 to pixels_per_clock - 1 loop
        check_next("pixel", m_data((i + 1) * pixel_bits - 1 downto i * pixel_bits));
      end loop;
      check_next("tkeep", m_keep);
      check_next("pixel_x", x);
      check_next("pixel_y", y);
      check_next("tuser", (0 => m_user));
      check_next("tlast", (0 => m_last));
      check("pixel_damaged", number((0 => damaged)), 0);
      check("width", number(width), wide);
      check("height", number(height), high);
      for i in 0 to pixels_per_clock - 1 loop
        exit when m_keep(i * pixel_bytes) = '0';
        pixel                           := m_data((i + 1) * pixel_bits - 1 downto i * pixel_bits);
        place                           := 3 * (number(y) * wide + number(x) + i);
        picture(place + 1 to place + 3) := colour(number(pixel));
      end loop;
      taken := taken + 1;
    end procedure;

    procedure save_picture is
      constant header : string := "P6" & LF & integer'image(wide) & " " & integer'image(high) & LF & "255" & LF;
      file saved      : byte_file open write_mode is picture_file;
    begin
      for i in header'range loop
        write(saved, header(i));
      end loop;
      for i in picture'range loop
        write(saved, picture(i));
      end loop;
      file_close(saved);
    end procedure;
  begin
    file_open(list, size_file, read_mode);
    readline(list, text_line);
    read(text_line, wide);
    read(text_line, high);
    read(text_line, halvings); -- [scaler]
    scale <= std_logic_vector(to_unsigned(halvings, 2)); -- [scaler]
    file_close(list);
    picture := new string(1 to 3 * wide * high);

    wait until rising_edge(aclk);
    aresetn <= '1';
    for frame in 1 to frames loop
      file_open(list, expected_file, read_mode);
      loop
        wait until rising_edge(aclk);
        quiet := quiet + 1;
        if ((s_valid and s_ready) or (m_valid and m_ready)) = '1' then
          quiet := 0;
        end if;
        assert quiet < patience report "the decoder has stopped" severity failure;
        if (m_valid and m_ready) = '1' then
          take_beat;
        end if;
        uniform(seed1, seed2, chance);
        m_ready <= '1';
        if chance * 100.0 < real(stall_percent) then
          m_ready <= '0';
        end if;
        exit when frame_done = '1';
      end loop;
      assert error_code = "00000" report "error_code is " & integer'image(number(error_code)) severity failure;
      assert endfile(list) report "the output stopped after " & integer'image(taken) & " beats" severity failure;
      file_close(list);
      if frame = 1 then
        save_picture;
      end if;
    end loop;
    deallocate(text_line);
    write(text_line, "PASS: " & integer'image(taken) & " beats as expected; the picture is " & picture_file);
    writeline(output, text_line);
    running <= false;
    wait;
  end process;
end architecture;

namespace SisEdge.Files.Tests.Importing;

public class RegisterMapTests : ImportTest
{
    [Theory]
    [InlineData("Register", "00017", "table: coil, address: 16")]
    [InlineData("Modbus address", "400101", "table: holding, address: 100")]
    [InlineData("Address", "40003.12", "table: holding, address: 2, bit: 12")]
    [InlineData("Address", "3x0005", "table: input, address: 4")]
    [InlineData("Address", "%MW100", "table: holding, address: 100")]
    [InlineData("Holding register (1-based)", "7", "table: holding, address: 6")]
    [InlineData("Function code,Address", "04,0x0010", "table: input, address: 16")]
    [InlineData("Type,Address", "Discrete input,3", "table: discrete, address: 3")]
    [InlineData(
        "Register,Type,Word order",
        "40001,REAL,Word swap",
        "table: holding, address: 0, type: float32, order: CDAB"
    )]
    [InlineData(
        "Register,Type,Scale,Offset",
        "30001,INT,\"0,1\",-40",
        "table: input, address: 0, type: int16, scale: 0.1, offset: -40"
    )]
    public void Each_way_to_write_a_place_is_read(string headings, string cells, string fields) =>
        Assert.Equal($"signals:\n  level: {{device: plc, {fields}}}\n", Read($"Tag,{headings}\nlevel,{cells}").Text);

    [Theory]
    [InlineData("Address", "17", "cell B2 (Address): '17' does not say which register is meant")]
    [InlineData("Table,Address", "input,40001", "does not say which register is meant")]
    [InlineData("Register,Type", "40001,STRING", "'STRING' is no known data type")]
    [InlineData("Register,Type", "10001,REAL", "is a single bit")]
    [InlineData("Register,Bit", "40001,16", "cell A2 (Tag)")]
    [InlineData("Register", "40001\nlevel,40002", "'level' is in cell A2 too")]
    public void A_place_in_doubt_is_refused(string headings, string cells, string why) =>
        Assert.Contains(why, Refusal.Of(() => Read($"Tag,{headings}\nlevel,{cells}")));

    [Fact]
    public void A_name_that_is_no_id_is_kept_as_the_tag_and_what_is_assumed_is_said()
    {
        var result = Read("Name,Table,Address,Data type\nTank 1 level,holding,4,FLOAT\nSpare,holding,6,");

        Assert.Contains(
            "Tank_1_level: {device: plc, table: holding, address: 4, type: float32, tag: Tank 1 level}",
            result.Text
        );
        Assert.All(["counted from 0", "ABCD", "names no signal"], part =>
            Assert.Contains(part, string.Concat(result.Warnings))
        );
    }

    [Fact]
    public void An_update_moves_a_signal_and_keeps_its_other_keys()
    {
        const string Start = "format: 1\nplant: plant.yaml\ndevices:\n  m340: {modbus: \"tcp://plc\"}\nsignals:\n";
        var gateway = Folder.Write(
            "gateway.yaml",
            $"{Start}  level: {{device: m340, register: 40001, deadband: 2}}  # tank\n"
        );

        var text = Read("Tag,Register\nlevel,40005\npump,10001", gateway).Text;

        Assert.Equal(
            $"{Start}  level: {{device: m340, deadband: 2, table: holding, address: 4}}  # tank\n"
                + "  pump: {device: m340, table: discrete, address: 0}\n",
            text
        );
    }

    private SignalImport Read(string map, string? gateway = null) =>
        SignalImport.Run(new(new(Folder.Write("registers.csv", map))) { Update = gateway });
}

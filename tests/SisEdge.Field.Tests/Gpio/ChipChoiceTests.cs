using System.Device.Gpio;
using SisEdge.Field.Gpio;
using SisEdge.Field.Polling;

namespace SisEdge.Field.Tests.Gpio;

public sealed class ChipChoiceTests
{
    [Theory]
    [InlineData(0, 4)]
    [InlineData(4, 0)]
    public void The_label_finds_the_chip_whatever_its_number(int header, int other) =>
        Assert.Equal(
            header,
            GpioChips
                .Choose(
                    "pinctrl-rp1",
                    [Chip(other, "gpio-brcmstb"), Chip(header, "pinctrl-rp1"), Chip(header, "pinctrl-rp1")],
                    []
                )
                .Id
        );

    [Fact]
    public void A_wrong_label_is_answered_with_the_right_ones() =>
        Assert.Contains(
            "This board has pinctrl-bcm2711 and raspberrypi-exp-gpio",
            Problem(() =>
                GpioChips.Choose("pinctrl-rp1", [Chip(0, "pinctrl-bcm2711"), Chip(1, "raspberrypi-exp-gpio")], [])
            )
        );

    [Fact]
    public void Twins_are_told_apart_by_name()
    {
        GpioChipInfo[] twins = [Chip(2, "mcp23017"), Chip(3, "mcp23017")];

        Assert.Contains("gpiochip2 and gpiochip3", Problem(() => GpioChips.Choose("mcp23017", twins, [])));
        Assert.Equal(3, GpioChips.Choose("gpiochip3", twins, []).Id);
    }

    [Fact]
    public void A_chip_that_may_not_be_opened_points_to_the_group() =>
        Assert.Contains("gpio group", Problem(() => GpioChips.Choose("pinctrl-rp1", [], ["/dev/gpiochip0"])));

    [Fact]
    public void A_file_that_only_has_a_chips_name_is_passed_over()
    {
        using var folder = new TempFolder();
        folder.Write("gpiochip0", "");

        Assert.Contains("there is no /dev/gpiochip*", Problem(() => GpioChips.Find("pinctrl-rp1", folder.Path)));
    }

    [Theory]
    [InlineData("V1", "libgpiod.so.2")]
    [InlineData("V2", "libgpiod.so.3")]
    [InlineData("V2", "libgpiod.so.2", "libgpiod.so.3")]
    public void Whichever_libgpiod_is_installed_is_used(string api, params string[] installed) =>
        Assert.Equal(api, Libgpiod.Installed(installed.Contains).ToString());

    [Fact]
    public void Without_libgpiod_the_packages_are_named() =>
        Assert.Matches("libgpiod2 .* libgpiod3", Problem(() => Libgpiod.Installed(_ => false)));

    private static GpioChipInfo Chip(int number, string label) => new(number, $"gpiochip{number}", label, 54);

    private static string Problem(Action find) => Assert.Throws<DeviceFaultException>(find).Message;
}

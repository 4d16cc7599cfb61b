namespace SisEdge.Core.Tests.Planning;

public class TenYearsTests
{
    [Fact]
    public void Over_ten_years_of_the_tank_farm_a_plan_that_was_followed_is_not_changed_without_evidence()
    {
        var years = new TenYears(Sample.TankFarm, seed: 1);

        years.FollowingThePlan();

        Assert.Equal(0, years.Flaps);
        Assert.InRange(years.ChangesAfterFailures + years.ChangesAfterCleanTests + years.ChangesAfterHoursAlone, 1, 20);
    }
}

using SatSched.Core.Areas;
using SatSched.Core.Geometry;
using SatSched.Core.Worth;

namespace SatSched.Core.Omissions;

/// <summary>Whether one satellite could capture one more place of an area, as its observations stand.</summary>
internal interface IPlaceFit
{
    /// <summary>What bars the shortest observation of the place on one pass.</summary>
    /// <param name="clouds">As the satellite has them over the place.</param>
    Reason ReasonFor(Target area, in AreaTerms terms, in Vector up, in Passing passing, CloudSeries? clouds);
}

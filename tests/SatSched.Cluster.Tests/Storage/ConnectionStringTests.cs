using SatSched.Cluster.Operations;
using SatSched.Cluster.Storage;
using SatSched.Core;

namespace SatSched.Cluster.Tests.Storage;

public sealed class ConnectionStringTests
{
    private static readonly string[] Forms =
    [
        "host=db port=5433 dbname=jobs user=me password=hunter2 sslmode=require",
        "postgres://me:hunter2@db:5433/jobs?sslmode=require",
        "Host=db;Port=5433;Database=jobs;Username=me;Password=hunter2;SSL Mode=Require",
    ];

    [Theory]
    [InlineData("host=db dbname=jobs user=me password=a;b", "db", 5432, "a;b", "Prefer")]
    [InlineData(
        @"password = 'a \' b' host=db port=5433 dbname=jobs user=me sslmode=verify-ca", "db", 5433, "a ' b", "VerifyCA")]
    [InlineData("host=a,b port=1,2 dbname=jobs user=me password=x=y", "a:1,b:2", 5432, "x=y", "Prefer")]
    [InlineData(
        "postgresql://me:p%40ss+%2F@db:5433/jobs?sslmode=verify-full", "db:5433", 5432, "p@ss+/", "VerifyFull")]
    [InlineData("postgres://me:p@ss@[::1]/jobs?sslmode=require&sslrootcert=system", "[::1]", 5432, "p@ss", "Require")]
    [InlineData(
        "jdbc:postgresql://db/jobs?user=me&password=x&target_session_attrs=read-write", "db", 5432, "x", "Prefer")]
    [InlineData("postgres://me:x@/jobs?host=/run/postgresql", "/run/postgresql", 5432, "x", "Prefer")]
    [InlineData("Server=db; Database=jobs; User Id=me; Password='a b;c'", "db", 5432, "a b;c", "Prefer")]
    public void Each_form_is_read(string text, string host, int port, string password, string sslMode)
    {
        var parts = ConnectionStrings.Parse(new Secret(text));

        Assert.Equal(
            (host, port, "jobs", "me", password, sslMode),
            (parts.Host, parts.Port, parts.Database, parts.Username, parts.Password, $"{parts.SslMode}"));
        Database.For(new NodeSettings { Database = new Secret(text) }).Dispose();
    }

    [Theory]
    [InlineData("hunter2")]
    [InlineData("Host=db,Password=hunter2")]
    [InlineData("Host=db;Username=me password=hunter2")]
    [InlineData("host=db password=two hunter2=words")]
    [InlineData("host=db sslmode=hunter2")]
    [InlineData("host=db password='hunter2")]
    [InlineData("postgres://me:hunter2")]
    [InlineData("postgres://me:12/hunter2@db/jobs")]
    [InlineData("postgres://me:12?hunter2=@db/jobs")]
    [InlineData("Host=postgres://me:hunter2@db/jobs")]
    [InlineData("mysql://me:hunter2@db/jobs")]
    public void What_cannot_be_read_is_refused_and_not_quoted(string text)
    {
        var refusal = Assert.Throws<InputException>(() => Database.For(new NodeSettings { Database = new(text) }));

        Assert.DoesNotContain("hunter2", refusal.ToString());
    }

    [Fact]
    public void A_damaged_string_is_read_or_refused_and_its_password_is_never_shown()
    {
        const string Marks = " ;=:@/?&'\"\\%,#[";
        var random = new Random(1);
        for (int trial = 0; trial < 5000; trial++)
        {
            string text = Forms[trial % Forms.Length];
            int at = random.Next(text.Length);
            text = text.Remove(at, random.Next(2)).Insert(at, $"{Marks[random.Next(Marks.Length)]}");
            try
            {
                var parts = ConnectionStrings.Parse(new Secret(text));

                // Without its colon, a URL's password cannot be told from the user's name.
                string shown = $"{parts.Host} {parts.Database} {(text.StartsWith('p') ? "" : parts.Username)}";
                Assert.False(shown.Contains("hunter2"), text);
            }
            catch (InputException refusal)
            {
                Assert.DoesNotContain("hunter2", refusal.Message);
            }
        }
    }
}

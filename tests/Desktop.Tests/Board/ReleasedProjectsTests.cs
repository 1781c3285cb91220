using System.Reflection;

namespace Desktop.Tests;

/// <summary>Other people's programs refer to the drivers, the core and the bench, and know nothing of the layers behind the core.</summary>
[TestClass]
public class ReleasedProjectsTests
{
    private const string Drivers = "drivers/Transmitter.Drivers.nfproj";
    private const string Core = "firmware/Transmitter.Core/Transmitter.Core.nfproj";
    private const string Simulator = "simulator/Transmitter.Simulator.nfproj";

    // Every released member of the core.
    private const string BoardProgram = """
        using OpenRtd;
        using OpenRtd.Drivers;

        public static class Program
        {
            public static bool Run(IClock clock, Max31865 converter, Ad5421 dac, IStorage storage, IInputPin jumper, ISerialPort console, IFieldPort field, IOutputPin pin)
            {
                var board = new Board(clock, converter, dac, storage, jumper, console, field, () => { })
                {
                    Dac161S997 = dac, SecondConverter = converter, Supervisor = pin, SerialNumber = Transmitter.Version.Length,
                };
                var transmitter = new Transmitter(board) { Echo = false };
                transmitter.Poll();
                transmitter.NoteCrash();
                return transmitter.Serve() || transmitter.IsBusy || transmitter.IsWorking || transmitter.IsTestingItself;
            }
        }
        """;

    [TestMethod]
    public void ABoardProgramBuildsWithTheDriversAndTheCoreAlone()
    {
        using var folder = new TemporaryFolder();
        RtdxRun build = BuildForTheBoard(folder, BoardProgram);
        Assert.AreEqual(0, build.ExitCode, build.Out);
    }

    [TestMethod]
    public void ThatBuildDoesNotSeeTheLayers()
    {
        using var folder = new TemporaryFolder();
        Assert.Contains("error CS0234", BuildForTheBoard(folder, "using OpenRtd.Sensors;\n" + BoardProgram).Out);
    }

    [TestMethod]
    public void ADesktopProgramBuildsAndRunsWithThoseAndTheBench()
    {
        using var folder = new TemporaryFolder();
        folder.Write("Program.cs", """System.Console.Write(new OpenRtd.Simulator.Bench().Type("convert ohms=138.5055"));""");
        RtdxRun build = Build(folder, folder.Write("Program.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net{Environment.Version.Major}.0</TargetFramework>
              </PropertyGroup>
              <ItemGroup>
                <ProjectReference Include="{PathsOf(Drivers, Core, Simulator)}" SkipGetTargetFrameworkProperties="true" />
              </ItemGroup>
            </Project>
            """));
        Assert.AreEqual(0, build.ExitCode, build.Out);
        Assert.AreEqual("temperature=100.0000\nOK", Programs.Run("dotnet", folder.PathOf("bin/Program.dll")).Succeeded());
    }

    // The nanoFramework project system gives the compiler only a project's own references.
    private static RtdxRun BuildForTheBoard(TemporaryFolder folder, string source)
    {
        folder.Write("Program.cs", source);
        return Build(folder, folder.Write("Program.nfproj", $"""
            <Project>
              <Import Project="{PathsOf("nfproj.props")}" />
              <PropertyGroup>
                <DisableTransitiveProjectReferences>true</DisableTransitiveProjectReferences>
              </PropertyGroup>
              <ItemGroup>
                <ProjectReference Include="{PathsOf(Drivers, Core)}" />
              </ItemGroup>
              <Import Project="{PathsOf("nfproj.targets")}" />
            </Project>
            """));
    }

    // Our projects were built with the tests, and other tests are reading their output.
    private static RtdxRun Build(TemporaryFolder folder, string project)
    {
        string configuration = typeof(ReleasedProjectsTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;
        folder.Write("Directory.Build.props", "<Project><PropertyGroup><OutDir>bin/</OutDir><NuGetAudit>false</NuGetAudit></PropertyGroup></Project>");
        return Programs.Run(5 * Programs.Patience, "dotnet", "build", project, "--configuration", configuration, "--disable-build-servers", "--no-dependencies");
    }

    private static string PathsOf(params string[] files) => string.Join(';', files.Select(Repository.PathOf));
}

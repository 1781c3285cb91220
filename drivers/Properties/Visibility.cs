using System.Runtime.CompilerServices;

// Basics and Sensors are the core's two lowest layers. They are built here because one assembly can hold only 64 KB of code.
[assembly: InternalsVisibleTo("Transmitter.Core")]
[assembly: InternalsVisibleTo("NFUnitTest")]
[assembly: InternalsVisibleTo("Transmitter.Benchmarks")]

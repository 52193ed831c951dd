// A script written while another test starts a process stays open in that process for a moment, and cannot be run.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

// A released migration is never edited, and it names the context without its present namespace.
global using ArgusDbContext = Argus.Head.Platform.Storage.ArgusDbContext;

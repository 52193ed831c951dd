namespace Argus.Eye.Probes;

/// <summary>What several lines of a probes file use together: one object of each type, made when it is first needed.</summary>
internal sealed class SharedObjects
{
    private readonly List<object> _objects = [];

    public T Get<T>(Func<T> create)
        where T : class
    {
        if (_objects.Find(each => each is T) is not T found)
        {
            _objects.Add(found = create());
        }

        return found;
    }
}

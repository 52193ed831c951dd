using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.WebUtilities;

namespace Argus.Head.Site.Http;

/// <summary>Gives every failure a body that names its cause: a page for a browser, a problem document for anyone else.</summary>
internal sealed class ErrorMiddleware(RequestDelegate next, ILogger<ErrorMiddleware> logger)
{
    private const string NeedsJson = "This address takes JSON, with the header Content-Type: application/json.";

    public async Task InvokeAsync(HttpContext context)
    {
        var response = context.Response;
        try
        {
            await next(context);
            if (response is { StatusCode: >= 400, HasStarted: false, ContentType: null })
            {
                await WriteAsync(context, response.StatusCode, DefaultCause(context));
            }
        }
        catch (RequestException error) when (!response.HasStarted)
        {
            await WriteAsync(context, error.Kind.Status(), error.Message);
        }
        catch (LimitException error) when (!response.HasStarted)
        {
            error.Mark(context);
            await WriteAsync(context, error.Kind.Status(), error.Message);
        }
        catch (BadHttpRequestException error) when (!response.HasStarted)
        {
            await WriteAsync(context, error.StatusCode, CauseOf(error, context.GetEndpoint()));
        }
        catch (InvalidDataException error) when (!response.HasStarted && HasUnreadableForm(context.Request))
        {
            // The page that tells of it has forms too, and looks for the one that was sent.
            context.Request.Form = FormCollection.Empty;
            await WriteAsync(context, StatusCodes.Status400BadRequest, $"The form cannot be read: {error.Message}");
        }
        catch (DatabaseException error) when (!response.HasStarted)
        {
            logger.LogError(7006, "{Method} {Path} failed: {Cause}", context.Request.Method, context.Request.Path, error.Message);
            response.Clear();
            response.Headers.RetryAfter = "30";
            await WriteAsync(
                context, StatusCodes.Status503ServiceUnavailable, $"The Head cannot use its database: {error.Message}.");
        }
        catch (Exception error) when (!response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            logger.LogError(7007, error, "{Method} {Path} failed", context.Request.Method, context.Request.Path);
            response.Clear();
            await WriteAsync(
                context, StatusCodes.Status500InternalServerError, "The Head failed to answer. Its log has the cause.");
        }
    }

    private static bool HasUnreadableForm(HttpRequest request) =>
        request.HasFormContentType && request.ReadFormAsync().IsFaulted;

    // The framework's messages name C# types and parameters, which mean nothing to a client.
    private static string CauseOf(BadHttpRequestException error, Endpoint? endpoint) => error switch
    {
        { InnerException: System.Text.Json.JsonException json } =>
            $"The body is not the JSON that this address takes: see {json.Path?.Shortened(200)} on line {json.LineNumber + 1}. "
            + "/api/v1/openapi.json lists the fields.",
        { StatusCode: StatusCodes.Status400BadRequest }
            when endpoint?.Metadata.GetMetadata<IAcceptsMetadata>() is { IsOptional: false } =>
            "This address needs a body of JSON.",
        { StatusCode: StatusCodes.Status415UnsupportedMediaType } => NeedsJson,
        _ => error.Message,
    };

    private static string DefaultCause(HttpContext context) => context.Response.StatusCode switch
    {
        StatusCodes.Status400BadRequest when context.Request.HasFormContentType =>
            "The form has expired. Go back, reload the page and try again.",
        StatusCodes.Status404NotFound => $"There is nothing at {context.Request.Path.Value?.Shortened(200)}.",
        StatusCodes.Status405MethodNotAllowed =>
            $"This address takes {context.Response.Headers.Allow}, not {context.Request.Method}.",
        StatusCodes.Status415UnsupportedMediaType => NeedsJson,
        var status => ReasonPhrases.GetReasonPhrase(status),
    };

    private static Task WriteAsync(HttpContext context, int status, string cause)
    {
        context.GetEndpoint()?.Metadata.GetMetadata<FailureObserver>()?.Observe(context, status, cause);
        var problem = new ProblemDetails { Status = status, Title = ReasonPhrases.GetReasonPhrase(status), Detail = cause };
        if (context.GetEndpoint()?.Metadata.GetMetadata<PlainTextErrors>() is not null)
        {
            return Results.Text(cause + "\n", "text/plain; charset=utf-8", statusCode: status).ExecuteAsync(context);
        }

        if (!context.Request.WantsPage)
        {
            return Results.Problem(problem).ExecuteAsync(context);
        }

        Refusal.Of(context).Clear();
        var page = new ViewResult
        {
            ViewName = "/Site/Pages/Shared/_Error.cshtml",
            StatusCode = status,
            ViewData = new(new EmptyModelMetadataProvider(), new ModelStateDictionary()) { Model = problem },
        };
        return page.ExecuteResultAsync(new(context, new RouteData(), new ActionDescriptor()));
    }
}

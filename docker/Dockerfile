# From the repository's root: docker build -f docker/Dockerfile -t satsched .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY global.json Directory.Build.props Directory.Packages.props .editorconfig ./
COPY examples examples
COPY src src
RUN dotnet publish src/SatSched.Cli -c Release --use-current-runtime --no-self-contained -o publish

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /source/publish /opt/satsched
RUN ln -s /opt/satsched/satsched /usr/local/bin/satsched && install -d -o 1654 -g 1654 /data
# The base image's "app" user, by number so that Kubernetes can tell that it is not root.
USER 1654:1654
WORKDIR /data
# The API, and the cluster port. Both stay on loopback until a node is given its secrets.
EXPOSE 4080 4053
ENTRYPOINT ["satsched"]
CMD ["node"]

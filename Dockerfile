# tree-sitter's prebuilt binaries, for x64 and arm64, need a libstdc++ as new as this image's.
FROM node:24-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json tsconfig.json ./
COPY scripts scripts
COPY src src
# `npm ci` also builds. Pruning must not build again: it would bring the build tools back.
RUN npm ci && npm pkg delete scripts.prepare && npm prune --omit=dev

FROM node:24-bookworm-slim
RUN apt-get update \
  && apt-get install -y --no-install-recommends git ca-certificates \
  && rm -rf /var/lib/apt/lists/* \
  && install -d -o node -g node -m 700 /var/cache/whilezero
WORKDIR /app
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000 MIRROR_DIR=/var/cache/whilezero
VOLUME /var/cache/whilezero
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY app.yml ./
COPY docs/rules docs/rules
USER node
EXPOSE 3000
HEALTHCHECK CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/ping`).then((reply) => process.exit(reply.ok ? 0 : 1))"]
# Not through npm, so that SIGTERM reaches the process and it drains.
ENTRYPOINT ["node", "dist/bin/main.js"]
CMD ["serve"]

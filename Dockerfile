FROM node:22-bookworm-slim AS package
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp

FROM node:22-bookworm-slim
RUN --mount=from=package,source=/tmp,target=/package npm install --global /package/snagline-*.tgz \
  && npm cache clean --force \
  && install -d -o node -g node /data
USER node
ENV SNAGLINE_DATA=/data
VOLUME /data
EXPOSE 3000
HEALTHCHECK CMD node -e "fetch('http://127.0.0.1:3000/healthz').then((r) => process.exit(r.ok ? 0 : 1))"
ENTRYPOINT ["snagline"]
CMD ["serve", "--host", "0.0.0.0"]

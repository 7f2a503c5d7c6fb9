# This image has not been built or run by the project. See docs/running.md.
# The context is a checkout, or the unpacked package, which is built already.

FROM node:22-slim AS package
WORKDIR /source
COPY . .
RUN if [ -d packages ]; then npm run setup; fi \
  && mkdir /package \
  && npm pkg delete scripts \
  && npm pack --pack-destination /package

FROM node:22-slim
ENV NODE_ENV=production
COPY --from=package /package /package
RUN npm install --global --ignore-scripts /package/*.tgz \
  && npm cache clean --force \
  && install -d -o node -g node /site
USER node
# The config, its env file, your posts and ./data.
WORKDIR /site
VOLUME /site
EXPOSE 4000
HEALTHCHECK --start-period=30s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:4000/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["open-membership"]
CMD ["serve", "--host", "0.0.0.0", "--port", "4000"]

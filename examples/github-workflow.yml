# Checks a book on three releases of Erlang/OTP, and publishes it to GitHub Pages from main.
# Copy this file to .github/workflows/book.yml. It expects erlbook in the devDependencies of a
# committed package.json and package-lock.json, and "GitHub Actions" as the source of Pages.
name: Book

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    name: OTP ${{ matrix.otp }}
    runs-on: ubuntu-24.04
    strategy:
      fail-fast: false
      matrix:
        otp: ["25", "27", "29"]
    steps:
      - uses: actions/checkout@v7
        with:
          # The book's examples run in this job, and have no use for the token.
          persist-credentials: false
      - uses: erlef/setup-beam@v1
        with:
          # If the examples call a rebar3 project, add rebar3-version here and a step that runs `rebar3 compile`.
          otp-version: ${{ matrix.otp }}
      - uses: actions/setup-node@v7
        with:
          node-version: "24"
      - run: npm ci
      - name: Check the examples and the links
        run: npx --no-install erlbook build --strict --reporter github --out site
      - if: github.ref == 'refs/heads/main' && matrix.otp == '29'
        uses: actions/upload-pages-artifact@v5
        with:
          path: site

  publish:
    if: github.ref == 'refs/heads/main'
    needs: check
    runs-on: ubuntu-24.04
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v5

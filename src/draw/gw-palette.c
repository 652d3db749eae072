#include "draw/gw-palette.h"

#define RGBA(hex, alpha)                                                                           \
  {                                                                                                \
    ((hex) >> 16) / 255.0, ((hex) >> 8 & 0xff) / 255.0, ((hex)&0xff) / 255.0, (alpha)              \
  }
#define RGB(hex) RGBA(hex, 1)

static const GwPalette light_palette = {
    .background = RGB(0xffffff),
    .text = RGB(0x241f31),
    .muted = RGB(0x5e5c64),
    .grid = RGBA(0x000000, 0.11),
    .stripe = RGBA(0x000000, 0.035),
    .link = RGB(0x5e5c64),
    .accent = RGB(0x1c71d8),
    .danger = RGB(0xc01c28),
    .fill = {RGB(0xfde9c4), RGB(0x1c6bc9)},
    .edge = {RGB(0xc77800), RGB(0x1c6bc9)},
    .label = {RGB(0x4a2e00), RGB(0xffffff)},
    .hollow = RGB(0xdcebfc),
    .series = {RGB(0x0072b2), RGB(0xd55e00), RGB(0x008a65), RGB(0xb0549a)},
};

static const GwPalette dark_palette = {
    .background = RGB(0x1e1e1e),
    .text = RGB(0xffffff),
    .muted = RGB(0xb4b3b8),
    .grid = RGBA(0xffffff, 0.14),
    .stripe = RGBA(0xffffff, 0.04),
    .link = RGB(0xb4b3b8),
    .accent = RGB(0x78aeed),
    .danger = RGB(0xff7b63),
    .fill = {RGB(0x4a3612), RGB(0x6fa8ec)},
    .edge = {RGB(0xe9a826), RGB(0x6fa8ec)},
    .label = {RGB(0xffe9bd), RGB(0x0a1c33)},
    .hollow = RGB(0x1c3350),
    .series = {RGB(0x56b4e9), RGB(0xf5923e), RGB(0x3fcb9f), RGB(0xe08fc6)},
};

GwPalette
gw_palette(gboolean dark, gboolean high_contrast)
{
  GwPalette palette = dark ? dark_palette : light_palette;

  if (high_contrast) {
    palette.muted = palette.link = palette.text;
    palette.grid.alpha = 0.45;
    palette.stripe.alpha = 0.09;
    palette.edge[GW_KIND_SETUP] = gw_color_mix(palette.edge[GW_KIND_SETUP], palette.text, 0.4);
    palette.label[GW_KIND_SETUP] = palette.text;
    palette.fill[GW_KIND_TEST] = gw_color_mix(palette.fill[GW_KIND_TEST], palette.text, 0.35);
  }
  return palette;
}

GwColor
gw_color_fade(GwColor color, double opacity)
{
  color.alpha *= opacity;
  return color;
}

GwColor
gw_color_mix(GwColor from, GwColor to, double share)
{
  return (GwColor){
      from.red + (to.red - from.red) * share,
      from.green + (to.green - from.green) * share,
      from.blue + (to.blue - from.blue) * share,
      from.alpha + (to.alpha - from.alpha) * share,
  };
}
